package dev.soaptrace.internal.masking.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.xml.XmlNode;
import org.jspecify.annotations.Nullable;

/**
 * Holds the values of a reading in flat arrays, so that reading one costs no object. A
 * value is a number here, and a parent's is less than its children's. The root is 0,
 * which in a link stands for none.
 */
final class Tree {

	/** Its start tag departs from XML's grammar. */
	static final int IRREGULAR = 1 << 3;

	/** Its end was not seen. */
	static final int UNCLOSED = 1 << 4;

	/** Something in it is malformed. */
	static final int UNSOUND = 1 << 5;

	static final int HAS_ELEMENTS = 1 << 6;

	static final int HAS_TEXT = 1 << 7;

	static final int HOLDS_DOCUMENT = 1 << 8;

	static final int IS_KEY = 1 << 9;

	/**
	 * It came from an {@link XmlNode}, so it has a text of its own, which is in no layer
	 * yet.
	 */
	static final int PARSED = 1 << 10;

	/** Only the start of that text is here. */
	static final int SHORTENED = 1 << 11;

	/** That text begins and ends as XML does, and has been read. */
	static final int HOLDS_XML = 1 << 12;

	static final int PARENT = 0;

	static final int PREVIOUS = 1;

	static final int NEXT = 2;

	static final int FIRST_CHILD = 3;

	static final int START = 4;

	static final int END = 5;

	/** The traits of its name and its keys. */
	static final int TRAITS = 6;

	/**
	 * While it is read, the traits of its children's names. Then those of its ancestors.
	 */
	static final int OTHER_TRAITS = 7;

	private static final int LAST_CHILD = 8;

	/** Its kind, then its flags, then the number of its layer. */
	private static final int BITS = 9;

	private static final int COLUMNS = 10;

	private static final int LAYER_SHIFT = 13;

	/** Bounds all work that reads a character again, and so keeps time linear. */
	private static final int WORK_PER_CHARACTER = 32;

	private static final ValueKind[] KINDS = ValueKind.values();

	final List<Layer> layers = new ArrayList<>(2);

	private int[] cells;

	private Name[] names;

	private int size;

	private long allowance = 65_536;

	// What few values or few readings have is made at first use.

	private @Nullable String @Nullable [] texts;

	private @Nullable String @Nullable [] namespaces;

	private @Nullable Map<Integer, Extras> extras;

	private int parsedLength;

	Tree(int capacity) {
		this.cells = new int[COLUMNS * capacity];
		this.names = new Name[capacity];
	}

	int add(ValueKind kind, Name name, Layer layer, int start, int end, int parent) {
		int index = this.size++;
		if (index == this.names.length) {
			grow((index < 4096) ? 4 * index : 2 * index);
		}
		int[] cells = this.cells;
		int at = COLUMNS * index;
		this.names[index] = name;
		cells[at + PARENT] = parent;
		cells[at + START] = start;
		cells[at + END] = end;
		cells[at + TRAITS] = name.traits();
		cells[at + BITS] = kind.ordinal() | (layer.number << LAYER_SHIFT);
		if (index > 0) {
			int above = COLUMNS * parent;
			int previous = cells[above + LAST_CHILD];
			cells[at + PREVIOUS] = previous;
			cells[(previous > 0) ? COLUMNS * previous + NEXT : above + FIRST_CHILD] = index;
			cells[above + LAST_CHILD] = index;
			cells[above + OTHER_TRAITS] |= name.traits();
		}
		return index;
	}

	private void grow(int capacity) {
		this.cells = Arrays.copyOf(this.cells, COLUMNS * capacity);
		this.names = Arrays.copyOf(this.names, capacity);
		this.texts = (this.texts != null) ? Arrays.copyOf(this.texts, capacity) : null;
		this.namespaces = (this.namespaces != null) ? Arrays.copyOf(this.namespaces, capacity) : null;
	}

	void add(Layer layer, int owner) {
		if (this.layers.size() >>> (Integer.SIZE - LAYER_SHIFT) != 0) {
			throw new WorkLimitException();
		}
		layer.number = this.layers.size();
		layer.owner = owner;
		this.layers.add(layer);
	}

	/**
	 * Ends the reading, and tells each value the traits of those that it is part of.
	 */
	void passTraitsDown() {
		set(0, OTHER_TRAITS, 0);
		for (int i = 1; i < this.size; i++) {
			int parent = get(i, PARENT);
			set(i, OTHER_TRAITS, get(parent, OTHER_TRAITS) | get(parent, TRAITS));
		}
	}

	void allow(int characters) {
		this.allowance += (long) WORK_PER_CHARACTER * characters;
	}

	void spend(int work) {
		this.allowance -= work;
		if (this.allowance < 0) {
			throw new WorkLimitException();
		}
	}

	int size() {
		return this.size;
	}

	int get(int index, int column) {
		return this.cells[COLUMNS * index + column];
	}

	void set(int index, int column, int content) {
		this.cells[COLUMNS * index + column] = content;
	}

	boolean has(int index, int flag) {
		return (get(index, BITS) & flag) != 0;
	}

	void mark(int index, int flag, boolean on) {
		this.cells[COLUMNS * index + BITS] = on ? get(index, BITS) | flag : get(index, BITS) & ~flag;
	}

	ValueKind kind(int index) {
		return KINDS[get(index, BITS) & (IRREGULAR - 1)];
	}

	Name name(int index) {
		return this.names[index];
	}

	Layer layer(int index) {
		return this.layers.get(get(index, BITS) >>> LAYER_SHIFT);
	}

	/**
	 * The text of a parsed value, or that of another once it has been asked for.
	 */
	@Nullable String text(int index) {
		return (this.texts != null) ? this.texts[index] : null;
	}

	void text(int index, String text) {
		this.texts = (this.texts != null) ? this.texts : new String[this.names.length];
		this.texts[index] = text;
	}

	@Nullable String namespace(int index) {
		return (this.namespaces != null) ? this.namespaces[index] : null;
	}

	void namespace(int index, @Nullable String namespace) {
		this.namespaces = (this.namespaces != null) ? this.namespaces : new String[this.names.length];
		this.namespaces[index] = namespace;
	}

	Extras extras(int index) {
		return (this.extras != null) ? this.extras.getOrDefault(index, Extras.NONE) : Extras.NONE;
	}

	Extras extrasToChange(int index) {
		this.extras = (this.extras != null) ? this.extras : new HashMap<>();
		return this.extras.computeIfAbsent(index, (any) -> new Extras());
	}

	/**
	 * The text of a parsed value as a layer.
	 */
	Layer ownLayer(int index) {
		Extras own = extrasToChange(index);
		if (own.layer == null) {
			own.layer = layerOf(Objects.requireNonNullElse(text(index), ""), has(index, SHORTENED));
			own.layer.standsForAText = true;
		}
		return own.layer;
	}

	/**
	 * A parsed message has no input text, so each of its texts gets a place in an
	 * imagined one.
	 */
	Layer layerOf(String text, boolean cut) {
		Layer layer = Layer.at(this.parsedLength, text, cut);
		this.parsedLength += text.length() + 1;
		return layer;
	}

	/**
	 * What most values lack.
	 */
	static final class Extras {

		private static final Extras NONE = new Extras();

		List<Name> keys = List.of();

		Name key = Name.NONE;

		List<Integer> referrers = List.of();

		boolean refers;

		/** What it refers to, or 0 if that is not there. */
		int target;

		@Nullable Layer layer;

	}

}
