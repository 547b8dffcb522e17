package dev.soaptrace.exchange;

/**
 * How an exchange ended, as its caller saw it.
 */
public enum Outcome {

	/** A reply that is no fault, or an accepted one-way message. */
	SUCCESS,

	/**
	 * A SOAP fault, whatever its HTTP status, or a reply that matches a rule in
	 * {@code soaptrace.payload.failures}.
	 */
	FAULT,

	/**
	 * Any other failure, such as a timeout, malformed XML or an HTTP error without a
	 * fault.
	 */
	ERROR

}
