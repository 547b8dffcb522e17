package dev.soaptrace.internal.masking.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Trait;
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

	/** That text begins and ends as XML does. */
	static final int HOLDS_XML = 1 << 12;

	/** It holds more than digits and space. */
	static final int NO_NUMBER = 1 << 13;

	private static final int HAS_EXTRAS = 1 << 14;

	static final int VALUE_AMONG_CHILDREN = 1 << 15;

	/** The values in the text of a parsed value have been read. */
	static final int READ = 1 << 16;

	/** The traits of a name that may hold the key of a pair. */
	static final int ANY_KEY = Trait.setOf(Trait.HOLDS_KEY, Trait.MAY_HOLD_KEY);

	/** Those of one that may hold its value. */
	static final int ANY_VALUE = Trait.setOf(Trait.HOLDS_VALUE, Trait.MAY_HOLD_VALUE);

	static final int PARENT = 0;

	static final int PREVIOUS = 1;

	static final int NEXT = 2;

	static final int FIRST_CHILD = 3;

	static final int START = 4;

	static final int END = 5;

	/** The traits of its name and its keys. */
	static final int TRAITS = 6;

	/** Those of the values that it is part of. */
	static final int TRAITS_AROUND = 7;

	private static final int LAST_CHILD = 8;

	/** Its kind, and then its flags. */
	private static final int BITS = 9;

	private static final int COLUMNS = Space.COLUMNS;

	/** Bounds all work that reads a character again, and so keeps time linear. */
	private static final int WORK_PER_CHARACTER = 32;

	private static final ValueKind[] KINDS = ValueKind.values();

	private static final Extras[] NO_EXTRAS = {};

	private static final int[] NO_NUMBERS = {};

	private static final String[] NO_TEXTS = {};

	final List<Layer> layers = new ArrayList<>(2);

	private int[] cells;

	private Name[] names;

	private int size;

	private long allowance = 65_536;

	// What few values or few readings have grows at its first use.

	private int[] layerNumbers = NO_NUMBERS;

	private @Nullable String[] texts = NO_TEXTS;

	private @Nullable String[] namespaces = NO_TEXTS;

	private Extras[] extras = NO_EXTRAS;

	private int parsedLength;

	Tree(Space space) {
		this.cells = space.cells;
		this.names = space.names;
	}

	/**
	 * Hands the arrays over. Any further use fails, and so cannot read another's values.
	 */
	void moveTo(Space space) {
		space.cells = this.cells;
		space.names = this.names;
		this.cells = NO_NUMBERS;
		this.names = new Name[0];
	}

	int add(ValueKind kind, Name name, Layer layer, int start, int end, int parent) {
		int index = this.size++;
		if (index == this.names.length) {
			this.cells = Arrays.copyOf(this.cells, COLUMNS * larger(index));
			this.names = Arrays.copyOf(this.names, larger(index));
		}
		int[] cells = this.cells;
		int at = COLUMNS * index;
		this.names[index] = name;
		cells[at + PARENT] = parent;
		cells[at + PREVIOUS] = 0;
		cells[at + NEXT] = 0;
		cells[at + FIRST_CHILD] = 0;
		cells[at + LAST_CHILD] = 0;
		cells[at + TRAITS_AROUND] = 0;
		cells[at + START] = start;
		cells[at + END] = end;
		cells[at + TRAITS] = name.traits();
		cells[at + BITS] = kind.ordinal();
		if (layer.number > 0) {
			this.layerNumbers = (index < this.layerNumbers.length) ? this.layerNumbers
					: Arrays.copyOf(this.layerNumbers, larger(index));
			this.layerNumbers[index] = layer.number;
		}
		if (index > 0) {
			int above = COLUMNS * parent;
			int previous = cells[above + LAST_CHILD];
			cells[at + PREVIOUS] = previous;
			cells[(previous > 0) ? COLUMNS * previous + NEXT : above + FIRST_CHILD] = index;
			cells[above + LAST_CHILD] = index;
			cells[at + TRAITS_AROUND] = cells[above + TRAITS_AROUND] | cells[above + TRAITS];
			cells[above + BITS] |= ((name.traits() & ANY_VALUE) != 0) ? VALUE_AMONG_CHILDREN : 0;
		}
		return index;
	}

	private static int larger(int index) {
		return Math.max(64, 2 * index);
	}

	void add(Layer layer, int owner) {
		layer.number = this.layers.size();
		layer.owner = owner;
		this.layers.add(layer);
	}

	/**
	 * Ends the reading. Keys have given their traits to values that had their children
	 * already.
	 */
	void passTraitsDown() {
		for (int i = 1; hasExtras() && i < this.size; i++) {
			int parent = get(i, PARENT);
			set(i, TRAITS_AROUND, get(parent, TRAITS_AROUND) | get(parent, TRAITS));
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
		return this.layers.get((index < this.layerNumbers.length) ? this.layerNumbers[index] : 0);
	}

	/**
	 * The text of a parsed value, or that of another once it has been asked for.
	 */
	@Nullable String text(int index) {
		return (index < this.texts.length) ? this.texts[index] : null;
	}

	void text(int index, String text) {
		this.texts = (index < this.texts.length) ? this.texts : Arrays.copyOf(this.texts, larger(index));
		this.texts[index] = text;
	}

	@Nullable String namespace(int index) {
		return (index < this.namespaces.length) ? this.namespaces[index] : null;
	}

	void namespace(int index, @Nullable String namespace) {
		this.namespaces = (index < this.namespaces.length) ? this.namespaces
				: Arrays.copyOf(this.namespaces, larger(index));
		this.namespaces[index] = namespace;
	}

	boolean hasExtras() {
		return this.extras.length > 0;
	}

	Extras extras(int index) {
		return has(index, HAS_EXTRAS) ? extrasToChange(index) : Extras.NONE;
	}

	Extras extrasToChange(int index) {
		if (!has(index, HAS_EXTRAS)) {
			mark(index, HAS_EXTRAS, true);
			this.extras = (index < this.extras.length) ? this.extras : Arrays.copyOf(this.extras, larger(index));
			this.extras[index] = new Extras();
		}
		return this.extras[index];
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

		/** For an object in a JSON array, the member whose value that array is. */
		int array;

		@Nullable Layer layer;

	}

}
