package dev.soaptrace.internal.capture.tree;

import java.util.function.Supplier;

import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.message.Envelope;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

import org.springframework.util.function.ThrowingConsumer;
import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.pox.dom.DomPoxMessage;
import org.springframework.ws.soap.axiom.AxiomSoapMessage;
import org.springframework.ws.soap.saaj.SaajSoapMessage;

/**
 * Renders the start of a message as the application sees it. The tree is walked rather
 * than serialised: serialising cannot stop at a limit, freezes a SAAJ message before it
 * is signed, and consumes an Axiom stream.
 */
public final class EnvelopeText {

	private EnvelopeText() {
	}

	/**
	 * Renders the envelope of a SAAJ or Axiom message, or the document of a plain XML
	 * one.
	 * @param message the message, which stays as it is
	 * @param maxSize how many characters to render at most
	 * @return the text, or the reason why there is none
	 */
	public static BodyText of(WebServiceMessage message, int maxSize) {
		if (message instanceof SaajSoapMessage saaj) {
			return render(maxSize, (xml) -> DomWalk.write(saaj.getSaajMessage().getSOAPPart().getEnvelope(), xml));
		}
		if (message instanceof DomPoxMessage pox) {
			return of(pox.getDocument(), maxSize);
		}
		if (message instanceof AxiomSoapMessage) {
			return render(maxSize, (xml) -> Envelope.of(message).read(() -> AxiomWalk.write(message, xml)));
		}
		return BodyText.none("unsupported message type");
	}

	/**
	 * Holds on to the tree that a message has now, which an interceptor may replace with
	 * an encrypted one.
	 * @param message the message, which stays as it is
	 * @param maxSize how many characters to render at most
	 * @return what renders that tree, or {@code null} if its payload is not complete
	 */
	public static @Nullable Supplier<BodyText> later(WebServiceMessage message, int maxSize) {
		if (message instanceof AxiomSoapMessage) {
			Envelope envelope = Envelope.of(message);
			ThrowingConsumer<XmlWriter> walk = (!envelope.isBeingParsed() || envelope.hasWholePayload())
					? AxiomWalk.of(message) : null;
			return (walk != null) ? () -> render(maxSize, walk) : null;
		}
		Node root = Envelope.domOf(message);
		return (root != null) ? () -> of(root, maxSize) : null;
	}

	/**
	 * Renders a DOM element or document.
	 * @param envelopeOrDocument the node, which stays as it is
	 * @param maxSize how many characters to render at most
	 * @return the text, or the reason why there is none
	 */
	public static BodyText of(Node envelopeOrDocument, int maxSize) {
		return render(maxSize, (xml) -> DomWalk.write(envelopeOrDocument, xml));
	}

	private static BodyText render(int maxSize, ThrowingConsumer<XmlWriter> walk) {
		XmlWriter xml = new XmlWriter(maxSize);
		try {
			walk.acceptWithException(xml);
		}
		catch (Exception ex) {
			// The parser's message is left out, because it may quote the content.
			xml.abandon("malformed or already consumed");
		}
		return xml.toBodyText();
	}

}
