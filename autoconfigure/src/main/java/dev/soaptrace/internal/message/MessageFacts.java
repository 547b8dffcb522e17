package dev.soaptrace.internal.message;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.xml.XmlNode;
import org.jspecify.annotations.Nullable;

/**
 * What a request says about itself. Nothing here is masked or trusted yet.
 *
 * @param operation the payload root, unless it is encrypted
 * @param action the WS-Addressing action, or else the SOAP action
 * @param soapVersion {@code 1.1} or {@code 1.2}
 * @param addressing the WS-Addressing headers
 * @param traceContext the trace context in SOAP headers, by lower-case field name
 * @param encrypted whether the payload is encrypted
 */
public record MessageFacts(@Nullable QName operation, @Nullable String action, @Nullable String soapVersion,
		AddressingHeaders addressing, Map<String, String> traceContext, boolean encrypted) {

	/** The namespace of the SOAP headers that carry trace context. */
	public static final String TRACE_CONTEXT_NAMESPACE = "https://www.w3.org/TR/trace-context/";

	/** The facts of a message that could not be read. */
	public static final MessageFacts NONE = new MessageFacts(null, null, null, AddressingHeaders.NONE, Map.of(), false);

	/** The element that stands for encrypted content. */
	public static final QName ENCRYPTED = new QName("http://www.w3.org/2001/04/xmlenc#", "EncryptedData");

	/**
	 * Reads a message. One that is broken has no facts: saying so is the application's
	 * job.
	 * @param roles those of the message's receiver
	 */
	public static MessageFacts of(Message message, Roles roles) {
		try {
			return read(message, roles);
		}
		catch (RuntimeException ex) {
			return NONE;
		}
	}

	private static MessageFacts read(Message message, Roles roles) {
		Envelope envelope = Envelope.of(message);
		List<HeaderBlock> headers = envelope.headers();
		Map<String, String> context = headers.isEmpty() ? Map.of() : new HashMap<>();
		for (HeaderBlock header : headers) {
			if (TRACE_CONTEXT_NAMESPACE.equals(header.name().getNamespaceURI()) && roles.include(header.role())) {
				context.putIfAbsent(header.name().getLocalPart().toLowerCase(Locale.ROOT), header.text().strip());
			}
		}
		AddressingHeaders addressing = AddressingHeaders.in(headers, roles);
		String action = (addressing.action() != null) ? addressing.action() : message.action();
		XmlNode payload = envelope.payload();
		QName root = (payload != null) ? payload.name() : message.unseenPayload();
		boolean encrypted = ENCRYPTED.equals(root);
		return new MessageFacts(encrypted ? null : root, action,
				(envelope.version() != null) ? envelope.version() : message.unseenVersion(), addressing, context,
				encrypted);
	}

	/**
	 * Adds what a later reading found, after interceptors changed or decrypted the
	 * message.
	 */
	public MessageFacts updatedBy(MessageFacts later) {
		return new MessageFacts((this.operation != null) ? this.operation : later.operation,
				(later.action != null) ? later.action : this.action,
				(later.soapVersion != null) ? later.soapVersion : this.soapVersion,
				(later.addressing != AddressingHeaders.NONE) ? later.addressing : this.addressing, this.traceContext,
				later.encrypted);
	}

	public boolean infrastructure() {
		return (this.operation != null && Protocols.owns(this.operation.getNamespaceURI()))
				|| (this.action != null && this.operation == null && Protocols.owns(this.action));
	}

}
