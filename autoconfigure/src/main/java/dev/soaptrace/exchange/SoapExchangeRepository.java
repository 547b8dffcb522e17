package dev.soaptrace.exchange;

import java.util.List;
import java.util.Optional;

/**
 * The history behind {@code /actuator/soaptraces}. Declare a bean to replace the one in
 * memory. It must be thread-safe.
 */
public interface SoapExchangeRepository {

	/**
	 * Stores an exchange. Called on the thread of the call.
	 * @param exchange the masked exchange
	 */
	void add(SoapExchange exchange);

	/**
	 * Lists the stored exchanges.
	 * @return the exchanges, the last added first
	 */
	List<SoapExchange> findAll();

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
