package dev.soaptrace.benchmark;

/**
 * What is added to a call.
 */
public enum Variant {

	/** Nothing. */
	BARE,

	/** Spring WS's own observations. */
	SPRING,

	/** Both envelopes serialised again, as envelope logging does. */
	LOGGING,

	/** soaptrace with its defaults: span, timer and history. */
	DEFAULTS,

	/** soaptrace with capture of all messages, masked. */
	CAPTURE,

	/** soaptrace with one payload field in the request and one in the reply. */
	FIELDS,

	/** soaptrace with two payload fields in the request, and one failure rule. */
	REFUSALS

}
