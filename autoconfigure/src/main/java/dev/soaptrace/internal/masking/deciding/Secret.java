package dev.soaptrace.internal.masking.deciding;

/**
 * A value whose echoes are hidden.
 *
 * @param value the value, without escaping
 * @param anchor as much of its beginning as an echo has to repeat
 * @param part how much of it is known, and is hidden
 * @param firm whether it is hidden even in a value that {@code masking.keep} names
 */
record Secret(String value, String anchor, Part part, boolean firm) {

	/** Errors often abbreviate a long token, so its beginning counts as an echo. */
	static final int ANCHOR_LENGTH = 16;

	static Secret of(String value, Part part, boolean firm) {
		return new Secret(value, anchorOf(value), part, firm);
	}

	static String anchorOf(String value) {
		return value.substring(0, Math.min(value.length(), ANCHOR_LENGTH));
	}

	enum Part {

		/** All of it. */
		WHOLE,

		/** Only its beginning is known. */
		BEGINNING,

		/** Its last four characters may be shown. */
		ALL_BUT_LAST_FOUR

	}

}
