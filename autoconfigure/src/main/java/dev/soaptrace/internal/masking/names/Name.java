package dev.soaptrace.internal.masking.names;

/**
 * The name of an element, attribute, header or key.
 *
 * @param text the name as written, with any prefix
 * @param prefix the namespace prefix, or an empty string
 * @param local the name without its prefix
 * @param lowerCase that in lower case, which is how settings name it
 * @param traits the {@linkplain Trait#bit() bits} of its traits
 */
public record Name(String text, String prefix, String local, String lowerCase, int traits) {

	/** The name of what has none. */
	public static final Name NONE = new Name("", "", "", "", 0);

	public boolean is(Trait trait) {
		return (this.traits & trait.bit()) != 0;
	}

	/**
	 * What follows its last dot, in lower case.
	 */
	public String lastPart() {
		return this.lowerCase.substring(this.lowerCase.lastIndexOf('.') + 1);
	}

	public boolean isAt(String source, int start, int end) {
		return this.text.length() == end - start && source.startsWith(this.text, start);
	}

}
