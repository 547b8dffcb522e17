package dev.soaptrace.internal.masking.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.xml.XmlAttribute;
import dev.soaptrace.internal.xml.XmlNode;
import org.jspecify.annotations.Nullable;

/**
 * The view of XML that is only text, as the start of a message on the wire is. It may be
 * cut or malformed, and no entity is resolved. An element whose text is not whole is left
 * out, so that a part of a value is not taken for the value.
 */
public final class TextNode implements XmlNode {

	/** The element, or for a text the one that it is in. */
	private final Value element;

	private final @Nullable TextNode parent;

	/** The characters, if this is a text. */
	private final @Nullable String text;

	/** The element after that text. */
	private final @Nullable Value following;

	private TextNode(Value element, @Nullable TextNode parent, @Nullable String text, @Nullable Value following) {
		this.element = element;
		this.parent = parent;
		this.text = text;
		this.following = following;
	}

	/**
	 * Reads a text.
	 * @param cut whether it would have gone on
	 * @return its first element
	 * @throws WorkLimitException if it would take more than linear time
	 */
	public static @Nullable XmlNode of(String xml, boolean cut) {
		Value root = xml.isBlank() ? null
				: from(Reader.read(InputKind.BODY, Name.NONE, xml, cut, true).root().firstChild());
		return (root != null) ? new TextNode(root, null, null, null) : null;
	}

	private static @Nullable Value from(@Nullable Value first) {
		Value value = first;
		while (value != null && (value.kind() != ValueKind.ELEMENT || value.layer().depth > 0 || !value.isReadable())) {
			value = value.next();
		}
		return value;
	}

	/**
	 * What stands in this element at an index: a text, or else the next child.
	 */
	private @Nullable XmlNode contentAt(int start, @Nullable Value child) {
		String source = this.element.source();
		int end = this.element.has(Tree.HAS_TEXT) ? Math.min(Markup.nextTag(source, start), this.element.end()) : start;
		if (start < end && end < source.length()) {
			return new TextNode(this.element, this, XmlText.decode(source, start, end), child);
		}
		return (child != null) ? new TextNode(child, this, null, null) : null;
	}

	@Override
	public Kind kind() {
		return (this.text != null) ? Kind.TEXT : Kind.ELEMENT;
	}

	@Override
	public String qualifiedName() {
		return this.element.name().text();
	}

	@Override
	public @Nullable String namespace() {
		return this.element.namespace();
	}

	@Override
	public String value() {
		return Objects.requireNonNullElse(this.text, "");
	}

	@Override
	public List<XmlAttribute> attributes() {
		List<XmlAttribute> attributes = new ArrayList<>(0);
		// Declarations are no values, so they come from the tag itself.
		Tag tag = new Tag(this.element.source());
		tag.read(this.element.tagStart());
		for (int i = 0; i < tag.attributeCount; i++) {
			if (tag.attribute(i).is(Trait.XMLNS)) {
				attributes.add(new XmlAttribute(tag.attribute(i).text(), null, tag.value(i)));
			}
		}
		for (Value value = this.element.firstChild(); value != null
				&& value.kind() == ValueKind.ATTRIBUTE; value = value.next()) {
			attributes.add(new XmlAttribute(value.name().text(), value.namespace(), value.text()));
		}
		return attributes;
	}

	@Override
	public @Nullable XmlNode parent() {
		return this.parent;
	}

	@Override
	public @Nullable XmlNode firstChild() {
		return (this.text == null) ? contentAt(this.element.start(), from(this.element.firstChild())) : null;
	}

	@Override
	public @Nullable XmlNode nextSibling() {
		if (this.parent == null || this.text != null) {
			return (this.following != null) ? new TextNode(this.following, this.parent, null, null) : null;
		}
		return this.parent.contentAt(this.element.tagEnd(), from(this.element.next()));
	}

}
