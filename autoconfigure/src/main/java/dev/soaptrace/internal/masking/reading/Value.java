package dev.soaptrace.internal.masking.reading;

import java.util.List;
import java.util.stream.Stream;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Trait;
import org.jspecify.annotations.Nullable;

/**
 * A value with its place: the content of an element or attribute, or what follows a key
 * in text. Values form one tree, also across levels of escaping.
 */
public final class Value {

	private static final int SAMPLE = 256;

	/** Its number in the reading. A parent comes before its children. */
	int index;

	final Kind kind;

	final Name name;

	final Layer layer;

	final int start;

	int end;

	final @Nullable Value parent;

	@Nullable Value previous;

	@Nullable Value next;

	@Nullable Value firstChild;

	private @Nullable Value lastChild;

	List<Name> keys = List.of();

	private Name key = Name.NONE;

	/** The traits of its name and its keys. */
	int traits;

	int traitsAround;

	/** The traits of the names of its attributes and children. */
	int traitsOfChildren;

	@Nullable String namespace;

	/** Where the tag starts that it belongs to. */
	int tagStart;

	/** Whether that tag departs from XML's grammar. */
	boolean irregular;

	/** Whether its end was seen. */
	boolean closed = true;

	/** Whether all in it is well-formed, as far as it goes. */
	boolean sound = true;

	boolean hasElements;

	boolean hasText;

	boolean holdsDocument;

	boolean isKey;

	private @Nullable String text;

	Value(Kind kind, Name name, Layer layer, int start, int end, @Nullable Value parent) {
		this.kind = kind;
		this.name = name;
		this.traits = name.traits();
		this.layer = layer;
		this.start = start;
		this.end = end;
		this.parent = parent;
		if (parent != null) {
			parent.adopt(this);
		}
	}

	/**
	 * A value that stands alone, such as a header's.
	 */
	public static Value of(InputKind kind, Name name, String text) {
		return new Value(kind.isHeader() ? Kind.HEADER : Kind.INPUT, name, new Layer(text, false), 0, text.length(),
				null);
	}

	private void adopt(Value child) {
		this.traitsOfChildren |= child.traits;
		child.previous = this.lastChild;
		if (this.lastChild != null) {
			this.lastChild.next = child;
		}
		else {
			this.firstChild = child;
		}
		this.lastChild = child;
	}

	void addKeys(List<Name> more, Name certain) {
		this.key = (this.key == Name.NONE) ? certain : this.key;
		this.keys = this.keys.isEmpty() ? more
				: Stream.concat(this.keys.stream(), more.stream()).limit(Pairs.MAX_KEYS).toList();
		more.forEach((each) -> this.traits |= each.traits());
	}

	public int index() {
		return this.index;
	}

	public Kind kind() {
		return this.kind;
	}

	public Name name() {
		return this.name;
	}

	/**
	 * The keys that may name it too, where it is the value of a pair or the target of a
	 * reference.
	 */
	public List<Name> keys() {
		return this.keys;
	}

	/**
	 * The key that certainly names this value, because it came from an element or
	 * attribute such as {@code key} or {@code name}. Otherwise {@link Name#NONE}.
	 */
	public Name key() {
		return this.key;
	}

	/**
	 * Whether its name or a key has a trait.
	 */
	public boolean is(Trait trait) {
		return (this.traits & trait.bit()) != 0;
	}

	/**
	 * Whether any value that it is part of has a trait.
	 */
	public boolean isWithin(Trait trait) {
		return (this.traitsAround & trait.bit()) != 0;
	}

	/**
	 * Whether it, the value before it or a value that it is part of has any of a
	 * {@linkplain Trait#setOf set of traits}.
	 */
	public boolean isNear(int any) {
		return ((this.traits | this.traitsAround | ((this.previous != null) ? this.previous.traits : 0)) & any) != 0;
	}

	/**
	 * Its namespace, or {@code null} if that is not known or was not asked for.
	 */
	public @Nullable String namespace() {
		return this.namespace;
	}

	public @Nullable Value parent() {
		return this.parent;
	}

	public @Nullable Value previous() {
		return this.previous;
	}

	public @Nullable Value next() {
		return this.next;
	}

	/**
	 * The first of its attributes and child elements.
	 */
	public @Nullable Value firstChild() {
		return this.firstChild;
	}

	public Layer layer() {
		return this.layer;
	}

	/**
	 * Where it stands. See {@link Extents} for one that is not sound.
	 */
	public Range range() {
		return new Range(this.layer, this.start, this.end);
	}

	/**
	 * Its length as written, with any escaping.
	 */
	public int length() {
		return this.end - this.start;
	}

	public boolean isCut() {
		return this.layer.isCutAt(this.end);
	}

	public boolean isSound() {
		return this.sound;
	}

	public boolean isClosed() {
		return this.closed;
	}

	public boolean hasElements() {
		return this.hasElements;
	}

	/**
	 * Whether it has child elements, and no text of its own.
	 */
	public boolean isContainer() {
		return this.hasElements && !this.hasText;
	}

	/**
	 * Whether its text is a well-formed XML document, escaped.
	 */
	public boolean holdsDocument() {
		return this.holdsDocument;
	}

	/**
	 * Whether it is certainly the key of a pair.
	 */
	public boolean isKey() {
		return this.isKey;
	}

	/**
	 * Its characters without XML's escaping, trimmed.
	 */
	public String text() {
		if (this.text == null) {
			boolean xml = this.kind == Kind.ELEMENT || this.kind == Kind.ATTRIBUTE;
			this.text = (xml ? XmlText.decode(this.layer.text(), this.start, this.end)
					: this.layer.text().substring(this.start, this.end))
				.strip();
		}
		return this.text;
	}

	/**
	 * The same, or the start of a long one. Values in prose overlap, so to read each
	 * whole would take quadratic time.
	 */
	public String sample() {
		if (length() <= SAMPLE) {
			return text();
		}
		return XmlText.decode(this.layer.text(), this.start, this.start + SAMPLE).strip();
	}

	/**
	 * What holds a value.
	 */
	public enum Kind {

		/** All of the input. */
		INPUT,

		/** All of the input, which is a transport header or a field. */
		HEADER,

		/** An XML element. */
		ELEMENT,

		/** An XML attribute. */
		ATTRIBUTE,

		/**
		 * An end tag without a start tag. Its content is all that its element could have
		 * held.
		 */
		END_TAG,

		/** A JSON object, or a member of one. */
		MEMBER,

		/** Text of the form {@code key=value}. */
		ASSIGNMENT,

		/** Text of the form {@code key: value}. */
		LABELLED

	}

}
