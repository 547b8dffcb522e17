package dev.soaptrace.internal.message;

import java.util.List;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.xml.XmlNode;
import org.jspecify.annotations.Nullable;

/**
 * A parsed message, as a SOAP stack supplies it.
 */
public interface Message {

	/**
	 * Its envelope, or the root of plain XML. It may throw if the message is malformed.
	 * @return {@code null} if the stack has no view of this kind of message
	 */
	@Nullable XmlNode root();

	/**
	 * The SOAP action that its transport headers name, without quotes.
	 */
	@Nullable String action();

	/**
	 * Adds a header, where the message has an envelope.
	 * @param replace whether it takes the place of its {@linkplain SoapBlock#rivals
	 * rivals}, or yields to them
	 */
	void addHeader(SoapBlock header, boolean replace);

	/**
	 * Whether the application takes all of it for the payload, even if it looks like an
	 * envelope.
	 */
	default boolean isPlainXml() {
		return false;
	}

	/**
	 * Whether it is of a kind that need not be held as a tree.
	 */
	default boolean canBeStreamed() {
		return false;
	}

	/**
	 * Whether the rest of it is still to be read from the wire. A parser reports an error
	 * only once, so we must not read on before the application has.
	 */
	default boolean isArriving() {
		return false;
	}

	/**
	 * Whether the payload is complete, even if the end of the envelope is still arriving.
	 */
	default boolean hasWholePayload() {
		return true;
	}

	/**
	 * What the stack knows of a fault in a message that has no {@link #root}.
	 */
	default @Nullable Fault unseenFault() {
		return null;
	}

	/**
	 * The same for its SOAP version.
	 */
	default @Nullable String unseenVersion() {
		return null;
	}

	/**
	 * The same for the name of its payload.
	 */
	default @Nullable QName unseenPayload() {
		return null;
	}

	/**
	 * The same for its header blocks.
	 */
	default List<HeaderBlock> unseenHeaders() {
		return List.of();
	}

}
