package dev.soaptrace.internal.history;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.settings.MessagesProperties.Capture;
import org.jspecify.annotations.Nullable;

/**
 * The stored exchanges as the actuator reads them. A store of ours can say more than a
 * {@link SoapExchangeRepository} has to.
 */
public interface History {

	/**
	 * Lists exchanges without their messages.
	 */
	Listing list(SoapExchangeQuery query);

	/**
	 * Charts the exchanges that match.
	 * @param query a query without paging
	 * @param steps about how many steps the chart may have
	 */
	Chart chart(SoapExchangeQuery query, int steps);

	Optional<SoapExchange> findById(String id);

	void clear();

	/**
	 * Called once the application's beans are ready.
	 */
	default void start() {
	}

	/**
	 * Passes a change of capture to the instances that share the store.
	 */
	default void share(Capture mode, Instant until, String user) {
	}

	/**
	 * How writing goes, where exchanges are not stored at once.
	 */
	default @Nullable Status status() {
		return null;
	}

	static History of(SoapExchangeRepository repository) {
		return (repository instanceof History history) ? history : new RepositoryHistory(repository);
	}

	/**
	 * A page of the history.
	 *
	 * @param exchanges the exchanges, the last added first
	 * @param next the id before which there may be more that match
	 * @param searchedBackTo when that exchange began, if the search stopped for lack of
	 * time
	 * @param total how many are stored
	 * @param failures how many of those failed
	 */
	record Listing(List<Entry> exchanges, @Nullable String next, @Nullable Instant searchedBackTo, long total,
			long failures) {

	}

	/**
	 * The state of this instance's writer.
	 *
	 * @param problem why the store is down
	 * @param waiting how many exchanges are not written yet
	 * @param delay how long the oldest of them has waited
	 * @param dropped how many were lost since the start
	 */
	record Status(@Nullable String problem, int waiting, Duration delay, long dropped) {

	}

	/**
	 * An exchange in a list.
	 *
	 * @param exchange the exchange, perhaps without its messages
	 * @param captured whether it has messages
	 */
	record Entry(SoapExchange exchange, boolean captured) {

	}

}
