package dev.soaptrace.internal.masking.reading;

import java.util.ArrayList;
import java.util.List;

import dev.soaptrace.internal.masking.names.Name;

/**
 * All that was read from one input.
 */
public final class Reading {

	private static final int MAX_ESCAPING_DEPTH = 8;

	/** Bounds all work that reads a character again, and so keeps time linear. */
	private static final int WORK_PER_CHARACTER = 32;

	private final InputKind kind;

	private final Value root;

	private final List<Value> values;

	private final List<Passage> passages;

	private final List<Unreadable> unreadable = new ArrayList<>(0);

	private final List<Layer> layers = new ArrayList<>(2);

	/** For each layer, the value that it is part of. */
	private final List<Value> owners = new ArrayList<>(2);

	private long allowance;

	/** Whether an attribute may refer to another element. */
	boolean hasReferences;

	Reading(InputKind kind, Name name, Layer input) {
		int length = input.text().length();
		this.kind = kind;
		this.allowance = 65_536 + (long) WORK_PER_CHARACTER * length;
		this.values = new ArrayList<>(Math.min(1024, 2 + length / 16));
		this.passages = new ArrayList<>(Math.min(1024, 2 + length / 24));
		this.root = add(
				new Value(kind.isHeader() ? Value.Kind.HEADER : Value.Kind.INPUT, name, input, 0, length, null));
		this.layers.add(input);
		this.owners.add(this.root);
	}

	Value add(Value value) {
		value.index = this.values.size();
		this.values.add(value);
		return value;
	}

	void add(Passage passage) {
		this.passages.add(passage);
	}

	/**
	 * Queues escaped text, to be read as a layer of its own. So nothing recurses.
	 */
	void add(Layer layer, Value owner) {
		spend(layer.text().length());
		if (layer.depth > MAX_ESCAPING_DEPTH) {
			addUnreadable(new Range(layer, 0, layer.text().length()), Doubt.ESCAPED_TOO_DEEPLY, owner);
		}
		else if (!layer.text().isEmpty()) {
			this.layers.add(layer);
			this.owners.add(owner);
		}
	}

	void addUnreadable(Range range, Doubt doubt, Value owner) {
		if (range.start() < range.end()) {
			this.unreadable.add(new Unreadable(range, doubt, owner));
		}
	}

	Value ownerOfLayer(int index) {
		return this.owners.get(index);
	}

	public InputKind kind() {
		return this.kind;
	}

	public Value root() {
		return this.root;
	}

	public List<Value> values() {
		return this.values;
	}

	public List<Passage> passages() {
		return this.passages;
	}

	public List<Unreadable> unreadable() {
		return this.unreadable;
	}

	public List<Layer> layers() {
		return this.layers;
	}

	/**
	 * Accounts for characters that are read again.
	 * @throws WorkLimitException if there have been too many
	 */
	public void spend(int work) {
		this.allowance -= work;
		if (this.allowance < 0) {
			throw new WorkLimitException();
		}
	}

}
