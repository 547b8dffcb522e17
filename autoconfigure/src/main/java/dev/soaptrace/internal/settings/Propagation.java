package dev.soaptrace.internal.settings;

/**
 * Where the trace context of a call is written.
 */
public enum Propagation {

	/** Nowhere. */
	NONE,

	/** In transport headers. */
	TRANSPORT,

	/** In SOAP headers. */
	SOAP,

	/** In transport headers and in SOAP headers. */
	BOTH;

	public boolean inTransport() {
		return this == TRANSPORT || this == BOTH;
	}

	public boolean inSoap() {
		return this == SOAP || this == BOTH;
	}

}
