package dev.soaptrace.internal.message;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

import javax.xml.namespace.QName;

import org.apache.axiom.om.OMElement;
import org.apache.axiom.soap.SOAPBody;
import org.apache.axiom.soap.SOAPEnvelope;
import org.apache.axiom.soap.SOAPHeader;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.soap.axiom.AxiomSoapMessage;

/**
 * The view of an Axiom message. It builds the tree up to the payload's start tag.
 */
final class AxiomEnvelope implements Envelope {

	private final SOAPEnvelope envelope;

	AxiomEnvelope(AxiomSoapMessage message) {
		this.envelope = message.getAxiomMessage().getSOAPEnvelope();
	}

	@Override
	public @Nullable QName payloadRoot() {
		SOAPBody body = this.envelope.getBody();
		OMElement payload = (body != null) ? body.getFirstElement() : null;
		return (payload != null) ? nameOf(payload) : null;
	}

	@Override
	public List<Header> headers() {
		SOAPHeader header = this.envelope.getHeader();
		List<Header> headers = new ArrayList<>();
		if (header != null) {
			header.getChildElements()
				.forEachRemaining((block) -> headers.add(new Header(nameOf(block), block::getText, (name) -> {
					Iterator<OMElement> children = block.getChildrenWithLocalName(name);
					return children.hasNext() ? children.next().getText() : null;
				})));
		}
		return headers;
	}

	@Override
	public void ensureHeader() {
		this.envelope.getOrCreateHeader();
	}

	@Override
	public boolean isBeingParsed() {
		return !this.envelope.isComplete();
	}

	/** Asking for the prefix too would expand a streaming payload. */
	private static QName nameOf(OMElement element) {
		return new QName(element.getNamespaceURI(), element.getLocalName());
	}

}
