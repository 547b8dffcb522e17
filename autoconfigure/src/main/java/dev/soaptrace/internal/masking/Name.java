package dev.soaptrace.internal.masking;

/**
 * The name of an element, attribute, header or key, with all that the rules can say about
 * it out of context.
 *
 * @param text the name as written, with any prefix
 * @param prefix the namespace prefix, or an empty string
 * @param local the name without its prefix
 * @param traits a set of this type's constants
 */
record Name(String text, String prefix, String local, int traits) {

	/** A built-in name of a secret. */
	static final int SECRET = 1;

	/** A transport header that carries credentials. */
	static final int HEADER = 1 << 1;

	/** As the key of a pair, it marks the value as secret. */
	static final int SECRET_KEY = 1 << 2;

	/** The last step of a configured element or attribute. */
	static final int SELECTED = 1 << 3;

	/** Holds the key of a pair, such as {@code paramName}. */
	static final int HOLDS_KEY = 1 << 4;

	/** Sometimes holds the key of a pair, such as {@code id}. */
	static final int MAY_HOLD_KEY = 1 << 5;

	/** Holds the value of a pair, such as {@code stringValue}. */
	static final int HOLDS_VALUE = 1 << 6;

	/** Holds the value of a pair if it follows a key, such as {@code data}. */
	static final int MAY_HOLD_VALUE = 1 << 7;

	/** A namespace declaration. */
	static final int XMLNS = 1 << 8;

	/** An attribute that describes a secret and is none, such as {@code Type}. */
	static final int DESCRIPTIVE = 1 << 9;

	static final int ANY_KEY = HOLDS_KEY | MAY_HOLD_KEY;

	static final int ANY_VALUE = HOLDS_VALUE | MAY_HOLD_VALUE;

	boolean isAny(int traits) {
		return (this.traits & traits) != 0;
	}

	boolean isAt(String source, int start, int end) {
		return this.text.length() == end - start && source.startsWith(this.text, start);
	}

}
