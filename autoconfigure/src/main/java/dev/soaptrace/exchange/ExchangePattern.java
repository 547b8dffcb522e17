package dev.soaptrace.exchange;

/**
 * How the reply to a request travels.
 */
public enum ExchangePattern {

	/**
	 * On the connection of the request. An exchange that ends in an error counts here.
	 */
	REQUEST_REPLY,

	/** There is none. */
	ONE_WAY,

	/** As a message of its own, to a WS-Addressing {@code ReplyTo} address. */
	ASYNC_REPLY

}
