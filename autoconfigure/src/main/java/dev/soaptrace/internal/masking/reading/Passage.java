package dev.soaptrace.internal.masking.reading;

/**
 * Text without markup or escaping, in which a secret can be known by its shape.
 *
 * @param layer the layer that it is in
 * @param start the index of its first character
 * @param end the index after its last
 * @param owner the number of the value that it is part of
 * @param oneWord whether it has neither a space nor a separator, as most values
 */
public record Passage(Layer layer, int start, int end, int owner, boolean oneWord) {

	/**
	 * The text of the whole layer, to which the indexes refer.
	 */
	public String source() {
		return this.layer.text();
	}

	public int length() {
		return this.end - this.start;
	}

	/**
	 * The character at an index, or NUL outside the passage.
	 */
	public char at(int index) {
		return (index >= this.start && index < this.end) ? source().charAt(index) : 0;
	}

	public Range range(int from, int to) {
		return new Range(this.layer, from, to);
	}

}
