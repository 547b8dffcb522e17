package dev.soaptrace.internal.masking.reading;

/**
 * Text without markup or escaping, in which a secret can be known by its shape. One
 * object stands for all passages of a reading, one after another, so nobody may keep it.
 */
public final class Passage {

	private Layer layer;

	private int start;

	private int end;

	private int owner;

	private boolean oneWord;

	Passage(Layer layer, int start, int end, int owner) {
		this.layer = layer;
		this.start = start;
		this.end = end;
		this.owner = owner;
	}

	Passage moveTo(Layer layer, int start, int end, int owner, boolean oneWord) {
		this.layer = layer;
		this.start = start;
		this.end = end;
		this.owner = owner;
		this.oneWord = oneWord;
		return this;
	}

	public Layer layer() {
		return this.layer;
	}

	public int start() {
		return this.start;
	}

	public int end() {
		return this.end;
	}

	/**
	 * The number of the value that it is part of.
	 */
	public int owner() {
		return this.owner;
	}

	/**
	 * Whether it has neither a space nor a separator, as most values.
	 */
	public boolean oneWord() {
		return this.oneWord;
	}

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
