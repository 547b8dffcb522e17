package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import dev.soaptrace.internal.message.Envelope;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

import org.springframework.util.StringUtils;

/**
 * An element of a SAAJ or plain XML message.
 */
final class DomPart extends Part {

	private final Node element;

	private final String name;

	private @Nullable String text;

	private @Nullable List<Attribute> attributes;

	private DomPart(@Nullable Part parent, Node element, String name) {
		super(parent, name);
		this.name = name;
		this.element = element;
	}

	static @Nullable Part of(@Nullable Part parent, @Nullable Node first) {
		Node node = first;
		while (node != null && node.getNodeType() != Node.ELEMENT_NODE) {
			node = node.getNextSibling();
		}
		return (node != null) ? new DomPart(parent, node, nameOf(node)) : null;
	}

	/** A node that was made without namespaces has its prefix in its name. */
	private static String nameOf(Node node) {
		String local = node.getLocalName();
		return (local != null) ? local : StringUtils.unqualify(node.getNodeName(), ':');
	}

	@Override
	String name() {
		return this.name;
	}

	@Override
	String namespace() {
		return Objects.requireNonNullElse(this.element.getNamespaceURI(), "");
	}

	@Override
	String text() {
		this.text = (this.text != null) ? this.text : Envelope.textOf(this.element);
		return this.text;
	}

	@Override
	List<Attribute> attributes() {
		this.attributes = (this.attributes != null) ? this.attributes : readAttributes();
		return this.attributes;
	}

	private List<Attribute> readAttributes() {
		if (!this.element.hasAttributes()) {
			return List.of();
		}
		NamedNodeMap all = this.element.getAttributes();
		List<Attribute> attributes = new ArrayList<>(all.getLength());
		for (int i = 0; i < all.getLength(); i++) {
			Node attribute = all.item(i);
			if (!attribute.getNodeName().equals("xmlns") && !attribute.getNodeName().startsWith("xmlns:")) {
				attributes.add(new Attribute(Objects.requireNonNullElse(attribute.getNamespaceURI(), ""),
						nameOf(attribute), attribute.getNodeValue()));
			}
		}
		return attributes;
	}

	@Override
	@Nullable Part firstChild() {
		return of(this, this.element.getFirstChild());
	}

	@Override
	@Nullable Part nextSibling() {
		return of(this.parent, this.element.getNextSibling());
	}

}
