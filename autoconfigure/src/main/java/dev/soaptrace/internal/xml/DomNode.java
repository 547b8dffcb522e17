package dev.soaptrace.internal.xml;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/**
 * The view of a DOM.
 */
public final class DomNode implements XmlNode {

	private final Node node;

	private final Kind kind;

	/**
	 * SAAJ's own {@code getParentNode()} fails for a node that was added through plain
	 * DOM.
	 */
	private final @Nullable DomNode parent;

	private DomNode(Node node, @Nullable DomNode parent) {
		this.node = node;
		this.parent = parent;
		this.kind = switch (node.getNodeType()) {
			case Node.ELEMENT_NODE -> Kind.ELEMENT;
			case Node.CDATA_SECTION_NODE -> Kind.CDATA;
			case Node.COMMENT_NODE -> Kind.COMMENT;
			case Node.PROCESSING_INSTRUCTION_NODE -> Kind.INSTRUCTION;
			case Node.ENTITY_REFERENCE_NODE -> Kind.ENTITY;
			default -> Kind.TEXT;
		};
	}

	/**
	 * The view of an element and all in it.
	 */
	public static DomNode of(Element root) {
		return new DomNode(root, null);
	}

	/**
	 * The node behind this view, for a stack that is allowed to change its message.
	 */
	public Node source() {
		return this.node;
	}

	@Override
	public Kind kind() {
		return this.kind;
	}

	@Override
	public String qualifiedName() {
		return this.node.getNodeName();
	}

	@Override
	public String localName() {
		String local = this.node.getLocalName();
		return (local != null) ? local : XmlNode.super.localName();
	}

	@Override
	public @Nullable String namespace() {
		return namespaceOf(this.node);
	}

	private static @Nullable String namespaceOf(Node node) {
		String namespace = node.getNamespaceURI();
		return (namespace != null || node.getLocalName() == null) ? namespace : "";
	}

	@Override
	public String value() {
		return Objects.requireNonNullElse(this.node.getNodeValue(), "");
	}

	@Override
	public @Nullable String onlyText() {
		Node child = this.node.getFirstChild();
		return (child != null && child.getNodeType() == Node.TEXT_NODE && child.getNextSibling() == null)
				? child.getNodeValue() : null;
	}

	@Override
	public List<XmlAttribute> attributes() {
		if (!this.node.hasAttributes()) {
			return List.of();
		}
		NamedNodeMap all = this.node.getAttributes();
		XmlAttribute[] attributes = new XmlAttribute[all.getLength()];
		for (int i = 0; i < attributes.length; i++) {
			Node attribute = all.item(i);
			attributes[i] = new XmlAttribute(attribute.getNodeName(), namespaceOf(attribute), attribute.getNodeValue());
		}
		return Arrays.asList(attributes);
	}

	/**
	 * Makes no view of each node, which would be a third of the work.
	 */
	@Override
	public boolean passes(XmlTest test) {
		return passes(this.node, test, XmlTest.MAX_DEPTH);
	}

	private static boolean passes(Node element, XmlTest test, int levels) {
		if (levels == 0 || !test.element(element.getNodeName())) {
			return false;
		}
		NamedNodeMap attributes = element.hasAttributes() ? element.getAttributes() : null;
		for (int i = 0; attributes != null && i < attributes.getLength(); i++) {
			Node attribute = attributes.item(i);
			if (!test.attribute(attribute.getNodeName(), attribute.getNodeValue())) {
				return false;
			}
		}
		boolean afterText = false;
		for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
			short type = child.getNodeType();
			boolean text = type == Node.TEXT_NODE || type == Node.CDATA_SECTION_NODE;
			if (!(text ? !afterText && test.text(Objects.requireNonNullElse(child.getNodeValue(), ""))
					: type == Node.ELEMENT_NODE && passes(child, test, levels - 1))) {
				return false;
			}
			afterText = text;
		}
		return true;
	}

	@Override
	public @Nullable XmlNode parent() {
		return this.parent;
	}

	@Override
	public @Nullable XmlNode firstChild() {
		Node child = this.node.getFirstChild();
		return (child != null) ? new DomNode(child, this) : null;
	}

	@Override
	public @Nullable XmlNode nextSibling() {
		Node next = (this.parent != null) ? this.node.getNextSibling() : null;
		return (next != null) ? new DomNode(next, this.parent) : null;
	}

}
