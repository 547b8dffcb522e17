package dev.soaptrace.internal.history;

import java.util.List;
import java.util.Optional;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.exchange.SoapExchangeRepository;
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

	static History of(SoapExchangeRepository repository) {
		return (repository instanceof History history) ? history : new RepositoryHistory(repository);
	}

	/**
	 * A page of the history.
	 *
	 * @param exchanges the exchanges, the last added first
	 * @param next the id before which there may be more that match
	 * @param total how many are stored
	 * @param failures how many of those failed
	 */
	record Listing(List<Entry> exchanges, @Nullable String next, long total, long failures) {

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
