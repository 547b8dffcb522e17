package dev.soaptrace.internal.masking.reading;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.xml.XmlNode;
import org.jspecify.annotations.Nullable;

/**
 * A value with its place: the content of an element or attribute, or what follows a key
 * in text. Values form one tree, also across levels of escaping. This is a view of the
 * {@link Tree}, so two that stand for one value are equal and not identical.
 */
public final class Value {

	/** How many values on each side of one can have a bearing on it. */
	public static final int NEIGHBOURS = 10;

	private static final int SAMPLE = 256;

	final Tree tree;

	final int index;

	Value(Tree tree, int index) {
		this.tree = tree;
		this.index = index;
	}

	void addKeys(List<Name> more, Name certain) {
		Tree.Extras own = this.tree.extrasToChange(this.index);
		own.key = (own.key == Name.NONE) ? certain : own.key;
		own.keys = own.keys.isEmpty() ? more
				: Stream.concat(own.keys.stream(), more.stream()).limit(Pairs.MAX_KEYS).toList();
		more.forEach((each) -> this.tree.set(this.index, Tree.TRAITS, get(Tree.TRAITS) | each.traits()));
	}

	int get(int column) {
		return this.tree.get(this.index, column);
	}

	boolean has(int flag) {
		return this.tree.has(this.index, flag);
	}

	void mark(int flag, boolean on) {
		this.tree.mark(this.index, flag, on);
	}

	private @Nullable Value linked(int column) {
		return (get(column) > 0) ? new Value(this.tree, get(column)) : null;
	}

	/**
	 * Its number in the reading. A parent comes before its children.
	 */
	public int index() {
		return this.index;
	}

	public ValueKind kind() {
		return this.tree.kind(this.index);
	}

	public Name name() {
		return this.tree.name(this.index);
	}

	/**
	 * The keys that may name it too, where it is the value of a pair or the target of a
	 * reference.
	 */
	public List<Name> keys() {
		return this.tree.extras(this.index).keys;
	}

	/**
	 * The key that certainly names this value, because it came from an element or
	 * attribute such as {@code key} or {@code name}. Otherwise {@link Name#NONE}.
	 */
	public Name key() {
		return this.tree.extras(this.index).key;
	}

	/**
	 * The elements whose content it is, by a reference of SOAP's encoding.
	 */
	public Stream<Value> referrers() {
		List<Integer> referrers = this.tree.extras(this.index).referrers;
		this.tree.spend(referrers.size());
		return referrers.stream().map((index) -> new Value(this.tree, index));
	}

	/**
	 * What holds its content: itself, unless it is an empty element with a reference.
	 * @return {@code null} if it refers to an element that is not there
	 */
	public @Nullable Value content() {
		Tree.Extras own = this.tree.extras(this.index);
		if (!own.refers || has(Tree.HAS_TEXT)) {
			return this;
		}
		return (own.target > 0) ? new Value(this.tree, own.target) : null;
	}

	/**
	 * Whether its name or a key has a trait.
	 */
	public boolean is(Trait trait) {
		return (get(Tree.TRAITS) & trait.bit()) != 0;
	}

	/**
	 * Whether its own name is one that the value of a pair may have.
	 */
	public boolean isNamedLikeAValue() {
		return (name().traits() & Tree.ANY_VALUE) != 0;
	}

	/**
	 * Whether any value that it is part of has a trait.
	 */
	public boolean isWithin(Trait trait) {
		return (get(Tree.TRAITS_AROUND) & trait.bit()) != 0;
	}

	/**
	 * Its namespace, or {@code null} if that is not known or was not asked for.
	 */
	public @Nullable String namespace() {
		return this.tree.namespace(this.index);
	}

	/**
	 * Whether it is an attribute that only says how its element is written, as
	 * {@code xsi:type} does.
	 */
	public boolean isOfTheEncoding() {
		String namespace = Objects.requireNonNullElse(namespace(), "");
		return namespace.endsWith("XMLSchema-instance") || namespace.startsWith("http://schemas.xmlsoap.org/soap/")
				|| namespace.startsWith("http://www.w3.org/2003/05/soap-");
	}

	public @Nullable Value parent() {
		return (this.index > 0) ? new Value(this.tree, parentIndex()) : null;
	}

	/**
	 * Its parent as a selector sees it, which for a member of JSON is the nearest value
	 * around it that has a name.
	 */
	public @Nullable Value holder() {
		int at = parentIndex();
		while (this.tree.kind(at) == ValueKind.MEMBER && this.tree.name(at).text().isEmpty()) {
			this.tree.spend(1);
			at = (this.tree.extras(at).array > 0) ? this.tree.extras(at).array : this.tree.get(at, Tree.PARENT);
		}
		return (this.index > 0) ? new Value(this.tree, at) : null;
	}

	/**
	 * Whether it is a member of a JSON object, and no mere word in quotes before a colon.
	 */
	public boolean isJsonMember() {
		return kind() == ValueKind.MEMBER && !name().text().isEmpty()
				&& this.tree.kind(this.tree.get(parentIndex(), Tree.PARENT)) == ValueKind.MEMBER;
	}

	/**
	 * Whether it is the {@code xsi:type} of an element, or may be that.
	 */
	public boolean isSchemaType() {
		return kind() == ValueKind.ATTRIBUTE && name().local().equals("type") && mayBeOfTheSchemaInstance();
	}

	/**
	 * Whether it is in the namespace that is known as {@code xsi}, or in an unknown one.
	 */
	public boolean mayBeOfTheSchemaInstance() {
		String namespace = namespace();
		return (namespace != null) ? namespace.endsWith("XMLSchema-instance") : !name().prefix().isEmpty();
	}

	/**
	 * The number of its parent. The root counts as its own.
	 */
	public int parentIndex() {
		return get(Tree.PARENT);
	}

	public @Nullable Value previous() {
		return linked(Tree.PREVIOUS);
	}

	public @Nullable Value next() {
		return linked(Tree.NEXT);
	}

	/**
	 * The first of its attributes and child elements.
	 */
	public @Nullable Value firstChild() {
		return linked(Tree.FIRST_CHILD);
	}

	/**
	 * The layer in which its name stands.
	 */
	public Layer layer() {
		return this.tree.layer(this.index);
	}

	/**
	 * Whether it came from an {@link XmlNode}. Its content is then its own text alone,
	 * without escaping.
	 */
	public boolean isParsed() {
		return has(Tree.PARSED);
	}

	/**
	 * The text to which {@link #start} and {@link #end} refer.
	 */
	public String source() {
		return isParsed() ? Objects.requireNonNullElse(this.tree.text(this.index), "") : layer().text();
	}

	public int start() {
		return get(Tree.START);
	}

	public int end() {
		return get(Tree.END);
	}

	/**
	 * Where the start tag of an element begins. No tag holds a second opening bracket.
	 */
	int tagStart() {
		return layer().text().lastIndexOf('<', start() - 1);
	}

	/**
	 * The index after the end tag of an element, or after its content if it has none.
	 */
	int tagEnd() {
		boolean hasEndTag = isClosed() && !source().startsWith("/>", start() - 2);
		return hasEndTag ? Markup.endTagEnd(source(), end() + 2 + name().text().length()) : end();
	}

	/**
	 * Where it stands. See {@link Extents} for one that is not sound.
	 */
	public Range range() {
		return new Range(isParsed() ? this.tree.ownLayer(this.index) : layer(), start(), end());
	}

	/**
	 * Whether its text stands in a layer, from which it could be shown. That of a parsed
	 * value does only if it has been read.
	 */
	public boolean hasRange() {
		return !isParsed() || this.tree.extras(this.index).layer != null;
	}

	/**
	 * Its content without XML's escaping.
	 */
	public Layer unescaped() {
		if (kind() == ValueKind.MEMBER) {
			return new Layer.Builder(layer(), length()).copy(start(), end()).build(isCut());
		}
		return isParsed() ? this.tree.ownLayer(this.index) : XmlText.decode(layer(), start(), end());
	}

	/**
	 * Its length as written, with any escaping.
	 */
	public int length() {
		return end() - start();
	}

	public boolean isCut() {
		return isParsed() ? has(Tree.SHORTENED) : layer().isCutAt(end());
	}

	/**
	 * Whether all in it is well-formed, as far as it goes.
	 */
	public boolean isSound() {
		return !has(Tree.UNSOUND);
	}

	/**
	 * Whether an element in a text has children, or else a text that is whole.
	 */
	public boolean isReadable() {
		return hasElements() || (isClosed() && isSound());
	}

	/**
	 * Whether its end was seen.
	 */
	public boolean isClosed() {
		return !has(Tree.UNCLOSED);
	}

	public boolean hasElements() {
		return has(Tree.HAS_ELEMENTS);
	}

	/**
	 * Whether it has child elements, and no text of its own.
	 */
	public boolean isContainer() {
		return hasElements() && !has(Tree.HAS_TEXT);
	}

	/**
	 * Whether its text is a well-formed XML document, escaped.
	 */
	public boolean holdsDocument() {
		return has(Tree.HOLDS_DOCUMENT);
	}

	/**
	 * Whether its text was parsed, and is XML of any quality.
	 */
	public boolean holdsXml() {
		return has(Tree.HOLDS_XML);
	}

	/**
	 * Whether it is certainly the key of a pair.
	 */
	public boolean isKey() {
		return has(Tree.IS_KEY);
	}

	/**
	 * Whether {@link #text} lacks what its children hold, so that it cannot show the
	 * value to be harmless.
	 */
	public boolean isTextPartial() {
		return isParsed() && hasElements();
	}

	/**
	 * Its characters without XML's escaping, trimmed.
	 */
	public String text() {
		if (isParsed()) {
			return source().strip();
		}
		String text = this.tree.text(this.index);
		if (text == null) {
			boolean xml = kind() == ValueKind.ELEMENT || kind() == ValueKind.ATTRIBUTE;
			text = (xml ? XmlText.decode(source(), start(), end()) : source().substring(start(), end())).strip();
			if (length() > SAMPLE) {
				this.tree.text(this.index, text);
			}
		}
		return text;
	}

	/**
	 * The same, or the start of a long one. Values in prose overlap, so to read each
	 * whole would take quadratic time.
	 */
	public String sample() {
		if (length() <= SAMPLE) {
			return text();
		}
		return (isParsed() ? source().substring(0, SAMPLE) : XmlText.decode(source(), start(), start() + SAMPLE))
			.strip();
	}

	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof Value value && this.index == value.index && this.tree == value.tree;
	}

	@Override
	public int hashCode() {
		return this.index;
	}

}
