package dev.soaptrace.internal.masking.reading;

import java.util.Arrays;

import org.jspecify.annotations.Nullable;

/**
 * The input, or a part of it with one level of escaping taken off. Every character knows
 * where in the input it came from, so that the input is masked in place and keeps its
 * escaping.
 */
public final class Layer {

	private final String text;

	/** Whether the text would have gone on. */
	final boolean cut;

	final int depth;

	/** Its place among the layers of its reading. */
	int number;

	/** The number of the value that it is part of. */
	int owner;

	/** Known once the layer is read. */
	int firstFlaw = Integer.MAX_VALUE;

	/**
	 * Whether this layer is the decoded text of the value that owns it, from the start of
	 * that value.
	 */
	boolean standsForAText;

	private int offset;

	private final int @Nullable [] starts;

	private final int @Nullable [] ends;

	Layer(String input, boolean cut) {
		this(input, cut, 0, null, null);
	}

	private Layer(String text, boolean cut, int depth, int @Nullable [] starts, int @Nullable [] ends) {
		this.text = text;
		this.cut = cut;
		this.depth = depth;
		this.starts = starts;
		this.ends = ends;
	}

	/**
	 * A text that a parser has taken out of its escaping, at a place in the input.
	 */
	static Layer at(int offset, String text, boolean cut) {
		Layer layer = new Layer(text, cut, 1, null, null);
		layer.offset = offset;
		return layer;
	}

	public String text() {
		return this.text;
	}

	/**
	 * Whether it has tags that depart from XML's grammar, or that do not match.
	 */
	public boolean isFlawed() {
		return this.firstFlaw != Integer.MAX_VALUE;
	}

	/**
	 * Whether it is well-formed XML as far as it goes.
	 */
	public boolean isWellFormed() {
		return !isFlawed() && isDocument();
	}

	/**
	 * The index from which the XML is malformed, so that what looks like a name may be
	 * content. {@link Integer#MAX_VALUE} if there is no flaw.
	 */
	public int firstFlaw() {
		return this.firstFlaw;
	}

	public int inputStart(int start) {
		return (this.starts != null) ? this.starts[start] : this.offset + start;
	}

	public int inputEnd(int end) {
		return (this.ends != null) ? this.ends[end - 1] : this.offset + end;
	}

	/**
	 * How many of its characters start before a place in the input.
	 */
	public int charactersBefore(int place) {
		if (this.starts == null) {
			return Math.max(0, Math.min(place - this.offset, this.text.length()));
		}
		int count = Arrays.binarySearch(this.starts, 0, this.text.length(), place);
		// Both halves of a surrogate pair may come from one reference.
		return (count < 0) ? -count - 1 : (count > 0 && this.starts[count - 1] == place) ? count - 1 : count;
	}

	public boolean isCutAt(int index) {
		return this.cut && index == this.text.length();
	}

	/** Whether it starts as XML or HTML does. Anything else is prose. */
	public boolean isDocument() {
		int at = Markup.contentStart(this.text);
		return Markup.peek(this.text, at) == '<' && (Markup.isTag(this.text, at) || Markup.isSection(this.text, at));
	}

	/**
	 * Collects the characters that a range of a layer stands for.
	 */
	static final class Builder {

		private final Layer parent;

		private final char[] chars;

		private final int[] starts;

		private final int[] ends;

		private int length;

		Builder(Layer parent, int capacity) {
			this.parent = parent;
			this.chars = new char[capacity];
			this.starts = new int[capacity];
			this.ends = new int[capacity];
		}

		Builder copy(int start, int end) {
			for (int i = start; i < end; i++) {
				add(this.parent.text.charAt(i), i, i + 1);
			}
			return this;
		}

		void addCodePoint(int codePoint, int start, int end) {
			for (char c : Character.toChars(codePoint)) {
				add(c, start, end);
			}
		}

		void add(char c, int start, int end) {
			this.chars[this.length] = c;
			this.starts[this.length] = this.parent.inputStart(start);
			this.ends[this.length++] = this.parent.inputEnd(end);
		}

		Layer build(boolean cut) {
			return new Layer(new String(this.chars, 0, this.length), cut, this.parent.depth + 1, this.starts,
					this.ends);
		}

	}

}
