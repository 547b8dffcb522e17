package dev.soaptrace.exchange;

/**
 * How an exchange ended, as its caller saw it.
 */
public enum Outcome {

	/** A reply that is no fault, or an accepted one-way message. */
	SUCCESS,

	/** A SOAP fault, whatever its HTTP status. */
	FAULT,

	/** Any other failure. */
	ERROR

}
