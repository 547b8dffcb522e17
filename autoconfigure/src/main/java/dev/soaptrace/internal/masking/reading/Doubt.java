package dev.soaptrace.internal.masking.reading;

/**
 * Why something was withheld although no rule says that it is a secret.
 */
public enum Doubt {

	/** The text ends too early to tell. */
	CUT("cut where a secret may be"),

	/** The markup is damaged. */
	MALFORMED("malformed where a secret may be"),

	/** An entity could hold anything. */
	DTD("document type definition"),

	/** No name can be read. */
	NOT_TEXT("not text, or in an unknown encoding"),

	/** Its escaping was not taken off. */
	ESCAPED_TOO_DEEPLY("escaped too deeply"),

	/** It would take more than linear time. */
	TOO_COMPLEX("too complex to check"),

	/** It may repeat a secret that was not remembered. */
	TOO_MANY_SECRETS("too many secrets to check for echoes"),

	/** It is a reason, and may repeat a hidden value that was not read. */
	UNREAD_VALUES("strict mode could not check the reason against all values"),

	/** A pattern did not finish. */
	PATTERN_FAILED("a masking pattern was too expensive"),

	/** Names cannot be told from values. */
	NOT_WELL_FORMED("strict mode shows well-formed XML only"),

	/** A rule threw. */
	FAILED("a masking rule failed");

	private final String reason;

	Doubt(String reason) {
		this.reason = reason;
	}

	public String reason() {
		return this.reason;
	}

}
