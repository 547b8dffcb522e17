package dev.soaptrace.internal.message;

import java.util.List;
import java.util.function.Supplier;

import javax.xml.namespace.QName;

import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.soap.axiom.AxiomSoapMessage;

/**
 * A view of a message that neither changes nor consumes it. Spring WS's own accessors do
 * both: a payload source uses up an Axiom stream, and SAAJ swaps the nodes that it
 * iterates over.
 */
public interface Envelope {

	/**
	 * The name of the first element in the body.
	 */
	@Nullable QName payloadRoot();

	List<HeaderBlock> headers();

	/**
	 * Runs a reader of the message's tree, so that a parser's error that it meets is not
	 * lost to the application.
	 */
	default <T> T read(Supplier<T> reader) {
		return reader.get();
	}

	/**
	 * Gives a message without a {@code Header} element an empty one.
	 */
	void ensureHeader();

	/**
	 * Whether the rest of the message is still to be read from the wire.
	 */
	default boolean isBeingParsed() {
		return false;
	}

	/**
	 * Whether the payload is complete, even if the end of the envelope is still to be
	 * read.
	 */
	default boolean hasWholePayload() {
		return true;
	}

	static Envelope of(WebServiceMessage message) {
		return (message instanceof AxiomSoapMessage axiom) ? new AxiomEnvelope(axiom) : new DomEnvelope(message);
	}

	/**
	 * Whether a message is of a kind that need not be held as a tree.
	 */
	static boolean canBeStreamed(WebServiceMessage message) {
		return message instanceof AxiomSoapMessage;
	}

	/**
	 * The root element of a message that is backed by a DOM, for reading only. SAAJ's
	 * document gives the plain element behind its own, which is several times faster to
	 * walk.
	 */
	static @Nullable Node domOf(WebServiceMessage message) {
		Node root = DomEnvelope.rootOf(message);
		return (root != null) ? root.getOwnerDocument().getDocumentElement() : null;
	}

	/**
	 * An element's own text. {@code getTextContent} recurses as deep as a sender nests.
	 */
	static String textOf(Node element) {
		return DomEnvelope.textOf(element);
	}

}
