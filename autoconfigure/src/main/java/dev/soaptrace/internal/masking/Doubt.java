package dev.soaptrace.internal.masking;

/**
 * Why something was withheld although no rule says that it is a secret.
 */
enum Doubt {

	CUT("cut where a secret may be"),

	MALFORMED("malformed where a secret may be"),

	DTD("document type definition"),

	NOT_TEXT("not text, or in an unknown encoding"),

	ESCAPED_TOO_DEEPLY("escaped too deeply"),

	TOO_COMPLEX("too complex to check"),

	TOO_MANY_SECRETS("too many secrets to check for echoes"),

	PATTERN_FAILED("a masking pattern was too expensive"),

	FAILED("a masking rule failed");

	final String reason;

	Doubt(String reason) {
		this.reason = reason;
	}

}
