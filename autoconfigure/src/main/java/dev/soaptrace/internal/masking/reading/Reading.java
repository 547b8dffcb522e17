package dev.soaptrace.internal.masking.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import dev.soaptrace.internal.masking.names.Name;

/**
 * All that was read from one input.
 */
public final class Reading {

	private static final int MAX_ESCAPING_DEPTH = 8;

	final Tree tree;

	private final InputKind kind;

	/**
	 * Four numbers for each: its layer and whether it is one word, its start, its end and
	 * its owner.
	 */
	private int[] passages;

	private int passageCount;

	private final List<Unreadable> unreadable = new ArrayList<>(0);

	/** Whether an attribute may refer to another element. */
	boolean hasReferences;

	Reading(InputKind kind, Name name, Layer input, int expectedValues) {
		this.kind = kind;
		this.tree = new Tree(expectedValues);
		this.passages = new int[4 * (1 + expectedValues / 2)];
		this.tree.add(input, 0);
		this.tree.add(kind.isHeader() ? ValueKind.HEADER : ValueKind.INPUT, name, input, 0, input.text().length(), 0);
		this.tree.allow(input.text().length());
	}

	void addPassage(Layer layer, int start, int end, int owner, boolean oneWord) {
		int at = 4 * this.passageCount++;
		if (at == this.passages.length) {
			this.passages = Arrays.copyOf(this.passages, 2 * at);
		}
		this.passages[at] = 2 * layer.number + (oneWord ? 1 : 0);
		this.passages[at + 1] = start;
		this.passages[at + 2] = end;
		this.passages[at + 3] = owner;
	}

	/**
	 * Queues escaped text, to be read as a layer of its own. So nothing recurses.
	 */
	void add(Layer layer, int owner) {
		spend(layer.text().length());
		if (layer.depth > MAX_ESCAPING_DEPTH) {
			addUnreadable(new Range(layer, 0, layer.text().length()), Doubt.ESCAPED_TOO_DEEPLY, owner);
		}
		else if (!layer.text().isEmpty()) {
			this.tree.add(layer, owner);
		}
	}

	void addUnreadable(Range range, Doubt doubt, int owner) {
		if (range.start() < range.end()) {
			this.unreadable.add(new Unreadable(range, doubt, value(owner)));
		}
	}

	public boolean hasReferences() {
		return this.hasReferences;
	}

	public InputKind kind() {
		return this.kind;
	}

	public Value root() {
		return value(0);
	}

	public int valueCount() {
		return this.tree.size();
	}

	public Value value(int index) {
		return new Value(this.tree, index);
	}

	/**
	 * The number of the next value with a name in lower case, or -1.
	 */
	public int indexOf(String lowerCaseName, int from) {
		int hash = lowerCaseName.hashCode();
		for (int i = from; i < valueCount(); i++) {
			String name = this.tree.name(i).lowerCase();
			if (name.hashCode() == hash && name.equals(lowerCaseName)) {
				return i;
			}
		}
		return -1;
	}

	public Iterable<Value> values() {
		return () -> IntStream.range(0, valueCount()).mapToObj(this::value).iterator();
	}

	public int passageCount() {
		return this.passageCount;
	}

	public Passage passage(int index) {
		int at = 4 * index;
		return new Passage(layers().get(this.passages[at] / 2), this.passages[at + 1], this.passages[at + 2],
				this.passages[at + 3], this.passages[at] % 2 == 1);
	}

	public List<Unreadable> unreadable() {
		return this.unreadable;
	}

	public List<Layer> layers() {
		return this.tree.layers;
	}

	/**
	 * Accounts for characters that are read again.
	 * @throws WorkLimitException if there have been too many
	 */
	public void spend(int work) {
		this.tree.spend(work);
	}

}
