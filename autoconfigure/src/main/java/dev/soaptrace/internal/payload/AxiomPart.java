package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import org.apache.axiom.om.OMElement;
import org.apache.axiom.om.OMNode;
import org.apache.axiom.om.OMSourcedElement;
import org.apache.axiom.om.OMText;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.soap.axiom.AxiomSoapMessage;

/**
 * An element of an Axiom message. Loaded only where Axiom is.
 */
final class AxiomPart extends Part {

	private final OMElement element;

	private AxiomPart(@Nullable Part parent, OMElement element) {
		super(parent, element.getLocalName());
		this.element = element;
	}

	static @Nullable Part rootOf(WebServiceMessage message) {
		return of(null, ((AxiomSoapMessage) message).getAxiomMessage().getSOAPEnvelope());
	}

	private static @Nullable Part of(@Nullable Part parent, @Nullable OMNode first) {
		OMNode node = first;
		while (node != null && !(node instanceof OMElement)) {
			node = node.getNextOMSibling();
		}
		// Reading an unexpanded OMSourcedElement would marshal it now, and change the
		// bytes that are sent.
		Assert.state(!(node instanceof OMSourcedElement sourced) || sourced.isExpanded(), "The payload is streamed");
		return (node != null) ? new AxiomPart(parent, (OMElement) node) : null;
	}

	@Override
	String name() {
		return this.element.getLocalName();
	}

	@Override
	String namespace() {
		return Objects.requireNonNullElse(this.element.getNamespaceURI(), "");
	}

	/** {@code getText()} would load an attachment, and parse all of a large element. */
	@Override
	String text() {
		List<String> texts = new ArrayList<>(1);
		OMNode node = this.element.getFirstOMChild();
		for (; node != null && !(node instanceof OMElement); node = node.getNextOMSibling()) {
			if (node instanceof OMText text && !text.isBinary() && !text.isOptimized()) {
				texts.add(text.getText());
			}
		}
		return (texts.size() == 1) ? texts.get(0) : String.join("", texts);
	}

	@Override
	List<Attribute> attributes() {
		List<Attribute> attributes = new ArrayList<>(0);
		this.element.getAllAttributes()
			.forEachRemaining((attribute) -> attributes
				.add(new Attribute(Objects.requireNonNullElse(attribute.getNamespaceURI(), ""),
						attribute.getLocalName(), attribute.getAttributeValue())));
		return attributes;
	}

	@Override
	@Nullable Part firstChild() {
		return of(this, this.element.getFirstOMChild());
	}

	@Override
	@Nullable Part nextSibling() {
		return of(this.parent, this.element.getNextOMSibling());
	}

}
