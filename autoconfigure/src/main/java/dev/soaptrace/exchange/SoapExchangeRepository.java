package dev.soaptrace.exchange;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Stores the exchanges that {@code /actuator/soaptraces} and the viewer show. Declare a
 * bean to replace the store that {@code soaptrace.history.store} chooses. It must be
 * thread-safe.
 */
public interface SoapExchangeRepository {

	/**
	 * Stores an exchange. Called on the thread of the call.
	 * @param exchange the masked exchange
	 */
	void add(SoapExchange exchange);

	/**
	 * Lists the stored exchanges. The store in a database gives the newest 1,000.
	 * @return the exchanges, the last added first
	 */
	List<SoapExchange> findAll();

	/**
	 * Answers a query. The default filters {@link #findAll()}; a repository with a
	 * database should let that do the work. The store in a database gives at most 1,000
	 * exchanges at a time; {@link SoapExchangeQuery#before()} asks for the next.
	 * @param query the conditions
	 * @return the exchanges that meet them
	 */
	default SoapExchangePage find(SoapExchangeQuery query) {
		List<SoapExchange> all = findAll();
		Stream<SoapExchange> range = all.stream().takeWhile((exchange) -> !exchange.id().equals(query.after()));
		if (query.before() != null) {
			range = range.dropWhile((exchange) -> !exchange.id().equals(query.before())).skip(1);
		}
		return new SoapExchangePage(range.filter(query::matches).limit(query.limit()).toList(), all.size(),
				all.stream().filter(SoapExchange::failed).count());
	}

	/**
	 * Finds one exchange.
	 * @param id its identifier
	 * @return the exchange, if it is still stored
	 */
	default Optional<SoapExchange> findById(String id) {
		return findAll().stream().filter((exchange) -> exchange.id().equals(id)).findFirst();
	}

	/**
	 * Removes all exchanges.
	 */
	void clear();

}
