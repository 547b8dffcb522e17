package dev.soaptrace.internal.masking.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Trait;

/**
 * All that was read from one input.
 */
public final class Reading implements AutoCloseable {

	private static final int MAX_ESCAPING_DEPTH = 8;

	final Tree tree;

	private final InputKind kind;

	private final Space space;

	/**
	 * Four numbers for each: its layer and whether it is one word, its start, its end and
	 * its owner.
	 */
	private int[] passages;

	private int passageCount;

	private final Passage passage;

	private final List<Unreadable> unreadable = new ArrayList<>(0);

	/** Whether an attribute may refer to another element. */
	boolean hasReferences;

	/**
	 * The first value of a parsed message that lies beyond the part that is searched for
	 * secrets, or 0.
	 */
	int endOfStart;

	Reading(InputKind kind, Name name, Layer input, Space space) {
		this.kind = kind;
		this.tree = new Tree(space);
		this.passages = space.passages;
		this.space = space;
		this.passage = new Passage(input, 0, 0, 0);
		this.tree.add(input, 0);
		this.tree.add(kind.isHeader() ? ValueKind.HEADER : ValueKind.INPUT, name, input, 0, input.text().length(), 0);
		this.tree.allow(input.text().length());
	}

	void addPassage(Layer layer, int start, int end, int owner, boolean oneWord) {
		int at = Space.PASSAGE_COLUMNS * this.passageCount++;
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

	/**
	 * Whether any value may have a key, or stand in a text.
	 */
	public boolean mayHaveKeys() {
		return this.tree.hasExtras();
	}

	public boolean hasMoreThanItsStart() {
		return this.endOfStart > 0;
	}

	public boolean isBeyondItsStart(int value) {
		int parsed = value;
		while (parsed > 0 && !this.tree.has(parsed, Tree.PARSED)) {
			parsed = this.tree.layer(parsed).owner;
		}
		return parsed >= this.endOfStart;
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

	// Most values concern no rule. These three tell so without a view of the value.

	/**
	 * The {@linkplain Trait#setOf traits} of a value, of the one before it and of those
	 * that it is part of.
	 */
	public int traitsNear(int value) {
		int previous = this.tree.get(value, Tree.PREVIOUS);
		return this.tree.get(value, Tree.TRAITS) | this.tree.get(value, Tree.TRAITS_AROUND)
				| ((previous > 0) ? this.tree.get(previous, Tree.TRAITS) : 0);
	}

	/**
	 * The length of a value as written, unless it is known to hold more than digits and
	 * space. Then 0.
	 */
	public int lengthAsNumber(int value) {
		return this.tree.has(value, Tree.NO_NUMBER | Tree.HAS_ELEMENTS) ? 0
				: this.tree.get(value, Tree.END) - this.tree.get(value, Tree.START);
	}

	/**
	 * The number of a value's parent. The root counts as its own.
	 */
	public int parentOf(int value) {
		return this.tree.get(value, Tree.PARENT);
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

	/**
	 * The number of the next value that has that name or any key, or is JSON, or -1.
	 */
	public int indexOfKeyed(String lowerCaseName, int from) {
		for (int i = from; i < valueCount(); i++) {
			if (!this.tree.extras(i).keys.isEmpty() || this.tree.kind(i) == ValueKind.MEMBER
					|| this.tree.name(i).lowerCase().equals(lowerCaseName)) {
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
		int at = Space.PASSAGE_COLUMNS * index;
		return this.passage.moveTo(layers().get(this.passages[at] / 2), this.passages[at + 1], this.passages[at + 2],
				this.passages[at + 3], this.passages[at] % 2 == 1);
	}

	public List<Unreadable> unreadable() {
		return this.unreadable;
	}

	public List<Layer> layers() {
		return this.tree.layers;
	}

	/**
	 * Lets another reading have the arrays of this one.
	 */
	@Override
	public void close() {
		if (this.passages.length > 0) {
			this.tree.moveTo(this.space);
			this.space.passages = this.passages;
			this.passages = new int[0];
			this.space.giveBack();
		}
	}

	/**
	 * Accounts for characters that are read again.
	 * @throws WorkLimitException if there have been too many
	 */
	public void spend(int work) {
		this.tree.spend(work);
	}

}
