package dev.soaptrace.internal.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import javax.xml.namespace.QName;
import javax.xml.transform.dom.DOMSource;

import dev.soaptrace.exchange.Fault;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.pox.dom.DomPoxMessage;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.saaj.SaajSoapMessage;

/**
 * The view of a message that is backed by a DOM: SAAJ or plain XML.
 */
final class DomEnvelope implements Envelope {

	private final WebServiceMessage message;

	private final @Nullable Node root;

	DomEnvelope(WebServiceMessage message) {
		this.message = message;
		this.root = rootOf(message);
	}

	static @Nullable Node rootOf(WebServiceMessage message) {
		if (message instanceof DomPoxMessage plain) {
			return plain.getDocument().getDocumentElement();
		}
		return (message instanceof SaajSoapMessage saaj && saaj.getEnvelope().getSource() instanceof DOMSource source)
				? source.getNode() : null;
	}

	@Override
	public @Nullable QName payloadRoot() {
		Node payload = (this.message instanceof SoapMessage) ? child(body(), null) : this.root;
		return (payload != null) ? nameOf(payload) : null;
	}

	@Override
	public List<HeaderBlock> headers() {
		Node first = (this.message instanceof SoapMessage) ? child(header(), null) : null;
		if (first == null || this.root == null) {
			return List.of();
		}
		List<HeaderBlock> headers = new ArrayList<>();
		for (Node node = first; node != null; node = node.getNextSibling()) {
			if (node instanceof Element block) {
				headers.add(new Block(block, this.root.getNamespaceURI()));
			}
		}
		return headers;
	}

	@Override
	public void ensureHeader() {
		if (this.message instanceof SaajSoapMessage saaj && saaj.getSoapHeader() == null) {
			try {
				saaj.getSaajMessage().getSOAPPart().getEnvelope().addHeader();
			}
			catch (Exception ex) {
				throw new IllegalStateException("Could not add a SOAP Header element", ex);
			}
		}
	}

	/**
	 * The fault in the body, in either SOAP version.
	 */
	@Nullable Fault fault() {
		Node fault = child(body(), null);
		if (fault == null || !isPart(fault, "Fault")) {
			return null;
		}
		boolean soap12 = SoapVersion.SOAP_12.getEnvelopeNamespaceUri().equals(fault.getNamespaceURI());
		Node code = soap12 ? child(child(fault, "Code"), "Value") : child(fault, "faultcode");
		Node reason = soap12 ? child(child(fault, "Reason"), "Text") : child(fault, "faultstring");
		return new Fault((code != null) ? nameIn(code) : null, (reason != null) ? textOf(reason) : null,
				soap12 ? subcodesOf(child(fault, "Code")) : List.of());
	}

	private static List<String> subcodesOf(@Nullable Node code) {
		return Stream.iterate(child(code, "Subcode"), Objects::nonNull, (subcode) -> child(subcode, "Subcode"))
			.limit(Faults.MAX_SUBCODES)
			.flatMap((subcode) -> Stream.ofNullable(child(subcode, "Value")))
			.map(DomEnvelope::nameIn)
			.toList();
	}

	private @Nullable Node body() {
		return (this.message instanceof SaajSoapMessage saaj
				&& saaj.getSoapBody().getSource() instanceof DOMSource source) ? source.getNode() : null;
	}

	/** A sender may put an element of the same name and another namespace first. */
	private @Nullable Node header() {
		Node node = child(this.root, null);
		while (node != null && !isPart(node, "Header")) {
			node = node.getNextSibling();
		}
		return node;
	}

	private boolean isPart(Node node, String localName) {
		return localName.equals(node.getLocalName()) && this.root != null
				&& Objects.equals(this.root.getNamespaceURI(), node.getNamespaceURI());
	}

	private static String nameIn(Node element) {
		return XmlNames.resolve(textOf(element), element).toString();
	}

	private static @Nullable Node child(@Nullable Node parent, @Nullable String localName) {
		for (Node node = (parent != null) ? parent.getFirstChild() : null; node != null; node = node.getNextSibling()) {
			if (node.getNodeType() == Node.ELEMENT_NODE
					&& (localName == null || localName.equals(node.getLocalName()))) {
				return node;
			}
		}
		return null;
	}

	static String textOf(Node element) {
		Node first = element.getFirstChild();
		if (first != null && first.getNodeType() == Node.TEXT_NODE && first.getNextSibling() == null) {
			return first.getNodeValue();
		}
		if (first == null) {
			return "";
		}
		StringBuilder text = new StringBuilder();
		for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
			if (node.getNodeType() == Node.TEXT_NODE || node.getNodeType() == Node.CDATA_SECTION_NODE) {
				text.append(node.getNodeValue());
			}
		}
		return text.toString();
	}

	private static QName nameOf(Node node) {
		String localName = node.getLocalName();
		return new QName(node.getNamespaceURI(), (localName != null) ? localName : node.getNodeName());
	}

	private record Block(Element element, @Nullable String envelopeNamespace) implements HeaderBlock {

		@Override
		public QName name() {
			return nameOf(this.element);
		}

		@Override
		public String text() {
			return textOf(this.element);
		}

		@Override
		public @Nullable String childText(String localName) {
			Node child = child(this.element, localName);
			return (child != null) ? textOf(child) : null;
		}

		@Override
		public @Nullable String attribute(QName name) {
			String value = name.getNamespaceURI().isEmpty() ? this.element.getAttribute(name.getLocalPart())
					: this.element.getAttributeNS(name.getNamespaceURI(), name.getLocalPart());
			return value.isEmpty() ? null : value;
		}

		@Override
		public QName resolve(String prefixedName) {
			return XmlNames.resolve(prefixedName, this.element);
		}

		@Override
		public String role() {
			return Roles.of(this.envelopeNamespace, this::attribute);
		}

		@Override
		public void remove() {
			this.element.getParentNode().removeChild(this.element);
		}

	}

}
