package dev.soaptrace.internal.masking;

/**
 * A value whose echoes are masked.
 *
 * @param value the value, without escaping
 * @param anchor as much of its beginning as an echo has to repeat
 * @param cut whether only its beginning is known
 */
record Secret(String value, String anchor, boolean cut) {

	/** Errors often abbreviate a long token, so its beginning counts as an echo. */
	static final int ANCHOR_LENGTH = 16;

	static Secret of(String value, boolean cut) {
		return new Secret(value, value.substring(0, Math.min(value.length(), ANCHOR_LENGTH)), cut);
	}

}
