package dev.soaptrace.exchange;

/**
 * Receives the masked record of every SOAP call that the application has made or served.
 * Declare it as a bean.
 * <p>
 * It runs on the thread of the call, after the span has ended, so it should be quick.
 * What it throws is logged once and never reaches the call.
 */
@FunctionalInterface
public interface SoapExchangeListener {

	/**
	 * Called once for each exchange, unless {@code soaptrace.exclude-operations} or
	 * {@code soaptrace.exclude-infrastructure} leaves it out.
	 * @param exchange the masked exchange
	 */
	void onExchange(SoapExchange exchange);

}
