package dev.soaptrace.internal.springws.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

import dev.soaptrace.internal.xml.XmlAttribute;
import dev.soaptrace.internal.xml.XmlNode;
import org.apache.axiom.om.OMComment;
import org.apache.axiom.om.OMElement;
import org.apache.axiom.om.OMEntityReference;
import org.apache.axiom.om.OMNamedInformationItem;
import org.apache.axiom.om.OMNode;
import org.apache.axiom.om.OMProcessingInstruction;
import org.apache.axiom.om.OMSourcedElement;
import org.apache.axiom.om.OMText;
import org.apache.axiom.om.OMXMLParserWrapper;
import org.apache.axiom.soap.SOAPEnvelope;
import org.apache.axiom.soap.SOAPProcessingException;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;
import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.soap.axiom.AxiomSoapMessage;

/**
 * The view of an Axiom message. Loaded only where Axiom is.
 */
final class AxiomNode implements XmlNode {

	private final OMNode node;

	private final Kind kind;

	private final @Nullable AxiomNode parent;

	/** The parser of the envelope, if it came from one. */
	private final @Nullable OMXMLParserWrapper parser;

	private AxiomNode(OMNode node, @Nullable AxiomNode parent, @Nullable OMXMLParserWrapper parser) {
		this.node = node;
		this.kind = kindOf(node);
		this.parent = parent;
		this.parser = parser;
	}

	static XmlNode rootOf(WebServiceMessage message) {
		SOAPEnvelope envelope = envelopeOf(message);
		return new AxiomNode(envelope, null, envelope.getBuilder());
	}

	private static SOAPEnvelope envelopeOf(WebServiceMessage message) {
		return ((AxiomSoapMessage) message).getAxiomMessage().getSOAPEnvelope();
	}

	static boolean isComplete(@Nullable XmlNode element) {
		return element instanceof AxiomNode axiom && axiom.node.isComplete();
	}

	static void ensureHeader(WebServiceMessage message) {
		envelopeOf(message).getOrCreateHeader();
	}

	static void remove(XmlNode element) {
		((AxiomNode) element).node.detach();
	}

	private static Kind kindOf(OMNode node) {
		if (node instanceof OMElement) {
			// Reading such an element would marshal it now, and change the bytes that are
			// sent.
			return (node instanceof OMSourcedElement sourced && !sourced.isExpanded()) ? Kind.STREAMED : Kind.ELEMENT;
		}
		if (node instanceof OMText text && (text.isBinary() || text.isOptimized())) {
			return Kind.BINARY;
		}
		return switch (node.getType()) {
			case OMNode.CDATA_SECTION_NODE -> Kind.CDATA;
			case OMNode.COMMENT_NODE -> Kind.COMMENT;
			case OMNode.PI_NODE -> Kind.INSTRUCTION;
			case OMNode.ENTITY_REFERENCE_NODE -> Kind.ENTITY;
			default -> Kind.TEXT;
		};
	}

	@Override
	public Kind kind() {
		return this.kind;
	}

	@Override
	public String qualifiedName() {
		return switch (this.kind) {
			case ELEMENT -> qualified((OMElement) this.node);
			case STREAMED -> ((OMElement) this.node).getLocalName();
			case INSTRUCTION -> ((OMProcessingInstruction) this.node).getTarget();
			case ENTITY -> ((OMEntityReference) this.node).getName();
			default -> "";
		};
	}

	private static String qualified(OMNamedInformationItem item) {
		return StringUtils.hasLength(item.getPrefix()) ? item.getPrefix() + ":" + item.getLocalName()
				: item.getLocalName();
	}

	@Override
	public String localName() {
		return (this.node instanceof OMElement element) ? element.getLocalName() : qualifiedName();
	}

	@Override
	public String namespace() {
		return (this.node instanceof OMElement element) ? namespaceOf(element) : "";
	}

	private static String namespaceOf(OMNamedInformationItem item) {
		return Objects.requireNonNullElse(item.getNamespaceURI(), "");
	}

	@Override
	public String value() {
		return switch (this.kind) {
			case COMMENT -> ((OMComment) this.node).getValue();
			case INSTRUCTION -> ((OMProcessingInstruction) this.node).getValue();
			default -> (this.kind != Kind.BINARY && this.node instanceof OMText text) ? text.getText() : "";
		};
	}

	/**
	 * A header may have travelled as an attachment.
	 */
	@Override
	public String text() {
		return (this.kind == Kind.ELEMENT) ? ((OMElement) this.node).getText() : "";
	}

	@Override
	public List<XmlAttribute> attributes() {
		List<XmlAttribute> attributes = new ArrayList<>(0);
		if (this.kind == Kind.ELEMENT) {
			OMElement element = (OMElement) this.node;
			element.getAllDeclaredNamespaces()
				.forEachRemaining((declared) -> attributes.add(new XmlAttribute(
						StringUtils.hasLength(declared.getPrefix()) ? "xmlns:" + declared.getPrefix() : "xmlns", null,
						declared.getNamespaceURI())));
			element.getAllAttributes()
				.forEachRemaining((attribute) -> attributes.add(
						new XmlAttribute(qualified(attribute), namespaceOf(attribute), attribute.getAttributeValue())));
		}
		return attributes;
	}

	@Override
	public @Nullable XmlNode parent() {
		return this.parent;
	}

	@Override
	public @Nullable XmlNode firstChild() {
		return (this.kind == Kind.ELEMENT) ? readOn(((OMElement) this.node)::getFirstOMChild, this) : null;
	}

	@Override
	public @Nullable XmlNode nextSibling() {
		return (this.parent != null) ? readOn(this.node::getNextOMSibling, this.parent) : null;
	}

	/**
	 * Axiom repeats a syntax error to the next reader, but reports a breach of SOAP's
	 * rules once and then parses on. The application must not come to accept a message
	 * because we took its exception, so the parser is closed.
	 */
	private @Nullable XmlNode readOn(Supplier<@Nullable OMNode> step, AxiomNode parent) {
		try {
			OMNode next = step.get();
			return (next != null) ? new AxiomNode(next, parent, this.parser) : null;
		}
		catch (SOAPProcessingException ex) {
			if (this.parser != null) {
				this.parser.close();
			}
			throw ex;
		}
	}

}
