package dev.soaptrace.internal.message;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

import javax.xml.namespace.QName;

import org.apache.axiom.om.OMElement;
import org.apache.axiom.om.OMXMLParserWrapper;
import org.apache.axiom.soap.SOAPBody;
import org.apache.axiom.soap.SOAPEnvelope;
import org.apache.axiom.soap.SOAPHeader;
import org.apache.axiom.soap.SOAPProcessingException;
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
		return read(() -> payload().map(AxiomEnvelope::nameOf)).orElse(null);
	}

	@Override
	public boolean hasWholePayload() {
		try {
			return read(() -> payload().filter(OMElement::isComplete).isPresent());
		}
		catch (RuntimeException ex) {
			return false;
		}
	}

	private Optional<OMElement> payload() {
		return Optional.ofNullable(this.envelope.getBody()).map(SOAPBody::getFirstElement);
	}

	@Override
	public List<HeaderBlock> headers() {
		return read(() -> {
			SOAPHeader header = this.envelope.getHeader();
			List<HeaderBlock> blocks = new ArrayList<>();
			if (header != null) {
				header.getChildElements()
					.forEachRemaining((block) -> blocks.add(new Block(block, this.envelope.getNamespaceURI())));
			}
			return blocks;
		});
	}

	/**
	 * Axiom repeats a syntax error to the next reader, but reports a breach of SOAP's
	 * rules once and then parses on. The application must not come to accept a message
	 * because we took its exception, so the parser is closed.
	 */
	@Override
	public <T> T read(Supplier<T> reader) {
		try {
			return reader.get();
		}
		catch (SOAPProcessingException ex) {
			OMXMLParserWrapper parser = this.envelope.getBuilder();
			if (parser != null) {
				parser.close();
			}
			throw ex;
		}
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

	private record Block(OMElement element, String envelopeNamespace) implements HeaderBlock {

		@Override
		public QName name() {
			return nameOf(this.element);
		}

		@Override
		public String text() {
			return this.element.getText();
		}

		@Override
		public @Nullable String childText(String localName) {
			Iterator<OMElement> children = this.element.getChildrenWithLocalName(localName);
			return children.hasNext() ? children.next().getText() : null;
		}

		@Override
		public @Nullable String attribute(QName name) {
			return this.element.getAttributeValue(name);
		}

		@Override
		public QName resolve(String prefixedName) {
			return XmlNames.resolve(prefixedName, this.element.getNamespaceContext(false)::getNamespaceURI);
		}

		@Override
		public String role() {
			return Roles.of(this.envelopeNamespace, this::attribute);
		}

		@Override
		public void remove() {
			this.element.detach();
		}

	}

}
