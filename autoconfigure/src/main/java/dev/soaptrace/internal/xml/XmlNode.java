package dev.soaptrace.internal.xml;

import java.util.List;
import java.util.Objects;

import javax.xml.namespace.QName;

import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A node of a message. Reading one neither changes nor consumes the message, which the
 * stacks' own accessors often do. Where a parser reads on demand, {@link #firstChild} and
 * {@link #nextSibling} make it read on, and throw what it throws.
 */
public interface XmlNode {

	Kind kind();

	/**
	 * Its name with any prefix. A {@link Kind#STREAMED} element does not tell its prefix.
	 */
	String qualifiedName();

	default String localName() {
		return qualifiedName().substring(qualifiedName().lastIndexOf(':') + 1);
	}

	/**
	 * Its namespace, an empty string for none, or {@code null} if the node does not know.
	 */
	@Nullable String namespace();

	/**
	 * The characters of a text, a comment or an instruction.
	 */
	String value();

	/**
	 * The attributes of an element, its namespace declarations among them.
	 */
	List<XmlAttribute> attributes();

	@Nullable XmlNode parent();

	@Nullable XmlNode firstChild();

	@Nullable XmlNode nextSibling();

	default QName name() {
		return new QName(namespace(), localName());
	}

	default @Nullable XmlNode firstElement() {
		return elementFrom(firstChild());
	}

	default @Nullable XmlNode nextElement() {
		return elementFrom(nextSibling());
	}

	private static @Nullable XmlNode elementFrom(@Nullable XmlNode first) {
		XmlNode node = first;
		while (node != null && node.kind() != Kind.ELEMENT && node.kind() != Kind.STREAMED) {
			node = node.nextSibling();
		}
		return node;
	}

	/**
	 * The element at the end of a path of local names, taking the first of each.
	 */
	default @Nullable XmlNode child(String... path) {
		XmlNode node = this;
		for (int i = 0; i < path.length && node != null; i++) {
			node = node.firstElement();
			while (node != null && !node.localName().equals(path[i])) {
				node = node.nextElement();
			}
		}
		return node;
	}

	/**
	 * An element's own text, without that of its children.
	 */
	default String text() {
		StringBuilder text = new StringBuilder();
		for (XmlNode node = firstChild(); node != null; node = node.nextSibling()) {
			if (node.kind() == Kind.TEXT || node.kind() == Kind.CDATA) {
				text.append(node.value());
			}
		}
		return text.toString();
	}

	/**
	 * The text of an element that holds nothing else, if the tree can tell that at once.
	 */
	default @Nullable String onlyText() {
		return null;
	}

	/**
	 * Whether an element and all in it pass a test, in document order. Only elements and
	 * whole texts can, so one with a comment, a streamed part or a text in pieces does
	 * not.
	 */
	default boolean passes(XmlTest test) {
		return passes(this, test, XmlTest.MAX_DEPTH);
	}

	private static boolean passes(XmlNode node, XmlTest test, int levels) {
		if (node.kind() != Kind.ELEMENT) {
			return (node.kind() == Kind.TEXT || node.kind() == Kind.CDATA) && test.text(node.value());
		}
		if (levels == 0 || !test.element(node.qualifiedName())) {
			return false;
		}
		for (XmlAttribute attribute : node.attributes()) {
			if (!test.attribute(attribute.qualifiedName(), attribute.value())) {
				return false;
			}
		}
		XmlNode child = node.firstChild();
		boolean afterText = false;
		while (child != null && !(afterText && child.kind() != Kind.ELEMENT) && passes(child, test, levels - 1)) {
			afterText = child.kind() != Kind.ELEMENT;
			child = child.nextSibling();
		}
		return child == null;
	}

	default @Nullable String attribute(String namespace, String localName) {
		for (XmlAttribute attribute : attributes()) {
			if (attribute.localName().equals(localName)
					&& namespace.equals(Objects.requireNonNullElse(attribute.namespace(), ""))
					&& attribute.declaredPrefix() == null) {
				return attribute.value();
			}
		}
		return null;
	}

	/**
	 * Resolves a name that XML holds as text, such as a fault code, as it stands in this
	 * element.
	 */
	default QName resolve(String prefixedName) {
		String name = prefixedName.strip();
		String prefix = XmlName.prefixOf(name);
		String local = name.substring(name.indexOf(':') + 1);
		for (XmlNode element = this; element != null; element = element.parent()) {
			if (StringUtils.hasLength(element.namespace())
					&& XmlName.prefixOf(element.qualifiedName()).equals(prefix)) {
				return new QName(element.namespace(), local);
			}
			for (XmlAttribute attribute : element.attributes()) {
				if (prefix.equals(attribute.declaredPrefix())) {
					return new QName(attribute.value(), local);
				}
			}
		}
		return new QName(local);
	}

	/**
	 * What a node is.
	 */
	enum Kind {

		/** An element. */
		ELEMENT,

		/**
		 * An element that is made only when it is sent, so that its content cannot be
		 * read.
		 */
		STREAMED,

		/** Characters. */
		TEXT,

		/** Characters in a CDATA section. */
		CDATA,

		/** Content that lies in an attachment, and must not be loaded. */
		BINARY,

		/** A comment. */
		COMMENT,

		/** A processing instruction, named by its target. */
		INSTRUCTION,

		/** A reference to an entity, named by that entity. */
		ENTITY

	}

}
