package dev.soaptrace.internal.springws.message;

import java.util.Objects;

import javax.xml.transform.TransformerException;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.message.Envelope;
import dev.soaptrace.internal.message.HeaderBlock;
import dev.soaptrace.internal.message.Message;
import dev.soaptrace.internal.message.SoapActions;
import dev.soaptrace.internal.message.SoapBlock;
import dev.soaptrace.internal.xml.DomNode;
import dev.soaptrace.internal.xml.XmlNode;
import jakarta.xml.soap.SOAPException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

import org.springframework.ws.FaultAwareWebServiceMessage;
import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.pox.dom.DomPoxMessage;
import org.springframework.ws.soap.SoapHeader;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.axiom.AxiomSoapMessage;
import org.springframework.ws.soap.saaj.SaajSoapEnvelopeException;
import org.springframework.ws.soap.saaj.SaajSoapMessage;
import org.springframework.xml.transform.StringSource;
import org.springframework.xml.transform.TransformerHelper;

/**
 * A message of Spring WS, as the core sees it. Spring WS's own accessors are not used to
 * read it: a payload source uses up an Axiom stream, and SAAJ swaps the nodes that it
 * iterates over.
 *
 * @param message the message
 */
public record SpringMessage(WebServiceMessage message) implements Message {

	private static final TransformerHelper transformers = new TransformerHelper();

	@Override
	public @Nullable XmlNode root() {
		if (this.message instanceof SaajSoapMessage saaj) {
			return DomNode.of(Saaj.rootOf(saaj));
		}
		if (this.message instanceof DomPoxMessage plain) {
			Element root = plain.getDocument().getDocumentElement();
			return (root != null) ? DomNode.of(root) : null;
		}
		return canBeStreamed() ? AxiomNode.rootOf(this.message) : null;
	}

	@Override
	public @Nullable String action() {
		String[] contentTypes = (this.message instanceof SaajSoapMessage saaj
				&& saaj.getVersion() == SoapVersion.SOAP_12) ? Saaj.contentTypesOf(saaj) : null;
		if (contentTypes != null) {
			// SAAJ's factory splits a header at its commas.
			return SoapActions.in(String.join(",", contentTypes));
		}
		return (this.message instanceof SoapMessage soap) ? SoapActions.unquote(soap.getSoapAction()) : null;
	}

	@Override
	public boolean isPlainXml() {
		return this.message instanceof DomPoxMessage;
	}

	@Override
	public boolean canBeStreamed() {
		return this.message instanceof AxiomSoapMessage;
	}

	@Override
	public boolean isArriving() {
		return canBeStreamed() && !AxiomNode.isComplete(root());
	}

	@Override
	public boolean hasWholePayload() {
		try {
			return !canBeStreamed() || AxiomNode.isComplete(Envelope.of(this).payload());
		}
		catch (RuntimeException ex) {
			return false;
		}
	}

	@Override
	public @Nullable String unseenVersion() {
		if (this.message instanceof SoapMessage soap) {
			return (soap.getVersion() == SoapVersion.SOAP_12) ? "1.2" : "1.1";
		}
		return null;
	}

	@Override
	public @Nullable Fault unseenFault() {
		return (this.message instanceof FaultAwareWebServiceMessage aware && aware.hasFault())
				? new Fault(Objects.toString(aware.getFaultCode(), null), aware.getFaultReason()) : null;
	}

	@Override
	public void addHeader(SoapBlock header, boolean replace) {
		if (!(this.message instanceof SoapMessage soap)) {
			return;
		}
		for (HeaderBlock other : Envelope.of(this).headers()) {
			if (header.rivals(other.name(), other.role())) {
				if (!replace) {
					return;
				}
				remove(other.element());
			}
		}
		try {
			if (header.markup()) {
				transformers.transform(new StringSource(header.content()), headerOf(soap).getResult());
			}
			else {
				headerOf(soap).addHeaderElement(header.name()).setText(header.content());
			}
		}
		catch (TransformerException ex) {
			throw new IllegalStateException("Could not add SOAP header " + header.name(), ex);
		}
	}

	private static void remove(XmlNode element) {
		if (element instanceof DomNode dom) {
			dom.source().getParentNode().removeChild(dom.source());
		}
		else {
			AxiomNode.remove(element);
		}
	}

	private SoapHeader headerOf(SoapMessage soap) {
		if (soap instanceof SaajSoapMessage saaj && saaj.getSoapHeader() == null) {
			Saaj.addHeader(saaj);
		}
		else if (canBeStreamed()) {
			AxiomNode.ensureHeader(soap);
		}
		return Objects.requireNonNull(soap.getSoapHeader(), "The message has no SOAP Header element");
	}

	/**
	 * Loaded only where SAAJ is used.
	 */
	private static final class Saaj {

		/**
		 * The document gives the plain element behind SAAJ's own, which is several times
		 * faster to walk.
		 */
		static Element rootOf(SaajSoapMessage message) {
			try {
				return message.getSaajMessage().getSOAPPart().getEnvelope().getOwnerDocument().getDocumentElement();
			}
			catch (SOAPException ex) {
				throw new SaajSoapEnvelopeException(ex);
			}
		}

		static String @Nullable [] contentTypesOf(SaajSoapMessage message) {
			return message.getSaajMessage().getMimeHeaders().getHeader("Content-Type");
		}

		static void addHeader(SaajSoapMessage message) {
			try {
				message.getSaajMessage().getSOAPPart().getEnvelope().addHeader();
			}
			catch (SOAPException ex) {
				throw new IllegalStateException("Could not add a SOAP Header element", ex);
			}
		}

	}

}
