package dev.soaptrace.exchange;

/**
 * The part that this application played in an exchange.
 */
public enum Side {

	/** It made the call. */
	CLIENT,

	/** It served the call. */
	SERVER

}
