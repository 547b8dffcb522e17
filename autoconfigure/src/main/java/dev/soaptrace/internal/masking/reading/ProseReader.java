package dev.soaptrace.internal.masking.reading;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Names;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values in a passage: {@code password=x}, {@code PIN: x}, and JSON's members
 * and objects.
 */
final class ProseReader {

	private static final int LONGEST_KEY = 64;

	private final Reading reading;

	private final Passage passage;

	private final String text;

	private final ValueEnds ends;

	/** Holds the values that are in no object. It is made for the first of them. */
	private @Nullable Value outermost;

	private @Nullable Value open;

	/** The braces that are open and began no object. */
	private int plainBraces;

	/** Braces before this index are in quotes. */
	private int quotedUntil;

	ProseReader(Reading reading, Passage passage) {
		this.reading = reading;
		this.passage = passage;
		this.text = passage.source();
		this.ends = new ValueEnds(reading, passage);
	}

	void read() {
		for (int at = this.passage.start(); at < this.passage.end(); at++) {
			char c = this.text.charAt(at);
			if (c == '=' || (c == ':' && !isInTime(at) && !this.text.startsWith("//", at + 1))) {
				at = separator(at);
			}
			else if (c == '{' && at >= this.quotedUntil) {
				openBrace(Name.NONE, at);
			}
			else if (c == '}' && at >= this.quotedUntil) {
				closeBrace(at);
			}
		}
		while (this.open != null) {
			close(this.open, this.passage.end(), false);
		}
	}

	private boolean isInTime(int colon) {
		return Character.isDigit(this.passage.at(colon - 1)) && Character.isDigit(this.passage.at(colon - 2))
				&& Character.isDigit(this.passage.at(colon + 1));
	}

	/**
	 * Reads what a separator joins, and returns the last index that needs no further
	 * look.
	 */
	private int separator(int separator) {
		int from = this.passage.start();
		int keyEnd = Markup.trimEnd(this.text, from, separator);
		boolean json = Markup.isQuote(this.passage.at(keyEnd - 1));
		keyEnd -= json ? 1 : 0;
		int keyStart = keyEnd;
		while (keyStart > Math.max(from, keyEnd - LONGEST_KEY) && ValueEnds.isKeyChar(this.text.charAt(keyStart - 1))) {
			keyStart--;
		}
		int start = Markup.skipSpace(this.text, separator + 1, this.passage.end());
		if (keyStart == keyEnd || start == this.passage.end() || (!json && isPartOfName(keyStart, separator))) {
			return separator;
		}
		Name key = Names.at(this.text, keyStart, keyEnd);
		if (json && start >= this.quotedUntil && startsObject(start)) {
			openBrace(key, start);
			return start;
		}
		boolean quoted = Markup.isQuote(this.text.charAt(start));
		int end = this.ends.of(start, json);
		this.quotedUntil = quoted ? Math.max(this.quotedUntil, end) : this.quotedUntil;
		boolean labelled = !quoted && this.text.charAt(separator) == ':';
		add(json ? ValueKind.MEMBER : labelled ? ValueKind.LABELLED : ValueKind.ASSIGNMENT, key,
				quoted ? start + 1 : start, end);
		return separator;
	}

	/** Tells an assignment from urn:token:v1, token:Element and xmlns:token="...". */
	private boolean isPartOfName(int keyStart, int separator) {
		if (this.text.charAt(separator) == '=') {
			return this.text.startsWith("xmlns:", keyStart - 6);
		}
		return this.passage.at(separator + 1) > ' ' && ":/<".indexOf(this.passage.at(keyStart - 1)) >= 0;
	}

	private boolean startsObject(int at) {
		return this.text.charAt(at) == '{'
				&& Markup.isQuote(this.passage.at(Markup.skipSpace(this.text, at + 1, this.passage.end())));
	}

	private void openBrace(Name key, int at) {
		if (startsObject(at)) {
			this.open = add(ValueKind.MEMBER, key, at, at);
			noteArrayOf(this.open);
		}
		else {
			this.plainBraces++;
		}
	}

	/** The objects in an array are read as siblings of its member. */
	private void noteArrayOf(Value object) {
		Tree tree = this.reading.tree;
		int before = object.get(Tree.PREVIOUS);
		int array = (tree.extras(before).array > 0) ? tree.extras(before).array : before;
		if (array > 0 && object.start() < tree.get(array, Tree.END)) {
			tree.extrasToChange(object.index).array = array;
		}
	}

	private void closeBrace(int at) {
		if (this.plainBraces > 0) {
			this.plainBraces--;
		}
		else if (this.open != null && !this.open.equals(this.outermost)) {
			close(this.open, at + 1, true);
		}
	}

	private Value add(ValueKind kind, Name key, int start, int end) {
		if (this.open == null) {
			this.outermost = add(ValueKind.MEMBER, Name.NONE, this.passage.start(), this.passage.start(),
					this.passage.owner());
			this.open = this.outermost;
		}
		this.open.mark(Tree.HAS_ELEMENTS, true);
		Value value = add(kind, key, start, end, this.open.index);
		value.mark(Tree.UNCLOSED, value.isCut());
		return value;
	}

	private Value add(ValueKind kind, Name key, int start, int end, int parent) {
		return this.reading.value(this.reading.tree.add(kind, key, this.passage.layer(), start, end, parent));
	}

	private void close(Value object, int end, boolean closed) {
		boolean cut = this.passage.layer().isCutAt(end) && !closed;
		boolean outermost = object.equals(this.outermost);
		this.reading.tree.set(object.index, Tree.END, end);
		object.mark(Tree.UNCLOSED, !closed);
		object.mark(Tree.UNSOUND, !closed && !cut && !outermost);
		Pairs.amongChildren(this.reading, object.index, this.passage.layer(), cut, this.passage.owner());
		this.open = outermost ? null : object.parent();
	}

}
