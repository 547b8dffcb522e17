package dev.soaptrace.exchange;

/**
 * Receives every finished exchange. Declare it as a bean.
 * <p>
 * It runs on the thread of the call, after the span has ended, so it should be quick.
 * What it throws is logged once and never reaches the call.
 */
@FunctionalInterface
public interface SoapExchangeListener {

	/**
	 * Called once for each exchange that is not excluded.
	 * @param exchange the masked exchange
	 */
	void onExchange(SoapExchange exchange);

}
