package dev.soaptrace.internal.capture.tree;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Objects;

import org.apache.axiom.om.OMAttribute;
import org.apache.axiom.om.OMComment;
import org.apache.axiom.om.OMElement;
import org.apache.axiom.om.OMEntityReference;
import org.apache.axiom.om.OMNamedInformationItem;
import org.apache.axiom.om.OMNamespace;
import org.apache.axiom.om.OMNode;
import org.apache.axiom.om.OMProcessingInstruction;
import org.apache.axiom.om.OMSourcedElement;
import org.apache.axiom.om.OMText;
import org.apache.axiom.soap.SOAPEnvelope;

import org.springframework.util.function.ThrowingConsumer;
import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.soap.axiom.AxiomSoapMessage;

/**
 * Writes an Axiom tree, without recursion, until the writer is full. Loaded only where
 * Axiom is.
 */
final class AxiomWalk {

	private AxiomWalk() {
	}

	static XmlWriter write(WebServiceMessage message, XmlWriter xml) {
		return write(envelopeOf(message), xml);
	}

	/**
	 * A walk of the envelope that a message has now. If its end is still to be parsed,
	 * the walk takes only the payload, which must be complete.
	 */
	static ThrowingConsumer<XmlWriter> of(WebServiceMessage message) {
		SOAPEnvelope envelope = envelopeOf(message);
		OMElement root = envelope.isComplete() ? envelope : envelope.getBody().getFirstElement();
		return (xml) -> write(root, xml);
	}

	private static SOAPEnvelope envelopeOf(WebServiceMessage message) {
		return ((AxiomSoapMessage) message).getAxiomMessage().getSOAPEnvelope();
	}

	private static XmlWriter write(OMElement root, XmlWriter xml) {
		Deque<OMNode> parents = new ArrayDeque<>();
		OMNode node = root;
		while (node != null && !xml.isFull()) {
			if (node instanceof OMElement element && !isStreamed(element)) {
				startElement(element, xml);
				parents.push(element);
				node = xml.isFull() ? element : element.getFirstOMChild();
			}
			else {
				writeLeaf(node, xml);
				node = (parents.isEmpty() || xml.isFull()) ? null : node.getNextOMSibling();
			}
			while (node == null && !parents.isEmpty() && !xml.isFull()) {
				xml.endElement();
				OMNode finished = parents.pop();
				node = (parents.isEmpty() || xml.isFull()) ? null : finished.getNextOMSibling();
			}
		}
		return xml;
	}

	/**
	 * Even asking such an element for its name can make it read its source.
	 */
	private static boolean isStreamed(OMElement element) {
		return element instanceof OMSourcedElement sourced && !sourced.isExpanded();
	}

	private static void startElement(OMElement element, XmlWriter xml) {
		xml.startElement(nameOf(element));
		Iterator<OMNamespace> namespaces = element.getAllDeclaredNamespaces();
		while (namespaces.hasNext() && !xml.isFull()) {
			OMNamespace namespace = namespaces.next();
			xml.namespace(Objects.requireNonNullElse(namespace.getPrefix(), ""), namespace.getNamespaceURI());
		}
		Iterator<OMAttribute> attributes = element.getAllAttributes();
		while (attributes.hasNext() && !xml.isFull()) {
			OMAttribute attribute = attributes.next();
			xml.attribute(nameOf(attribute), attribute.getAttributeValue());
		}
	}

	private static XmlName nameOf(OMNamedInformationItem item) {
		return XmlName.of(item.getPrefix(), item.getLocalName(), item.getNamespaceURI());
	}

	private static void writeLeaf(OMNode node, XmlWriter xml) {
		if (node instanceof OMElement) {
			xml.placeholder("streaming payload");
		}
		else if (node instanceof OMText text) {
			writeText(text, xml);
		}
		else if (node instanceof OMComment comment) {
			xml.comment(comment.getValue());
		}
		else if (node instanceof OMProcessingInstruction instruction) {
			xml.instruction(instruction.getTarget(), instruction.getValue());
		}
		else if (node instanceof OMEntityReference reference) {
			xml.entityReference(reference.getName());
		}
	}

	private static void writeText(OMText text, XmlWriter xml) {
		if (text.isBinary() || text.isOptimized()) {
			xml.placeholder("binary content");
		}
		else if (text.getType() == OMNode.CDATA_SECTION_NODE) {
			xml.cdata(text.getText());
		}
		else {
			xml.text(text.getText());
		}
	}

}
