package dev.soaptrace.internal.message;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Addressing;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;
import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.SoapVersion;

/**
 * What a request says about itself. Nothing here is masked or trusted yet.
 *
 * @param operation the payload root, unless it is encrypted
 * @param action the WS-Addressing action, or else the SOAP action
 * @param soapVersion {@code 1.1} or {@code 1.2}
 * @param addressing the WS-Addressing headers
 * @param faultTo the {@code FaultTo} address, unless that is anonymous
 * @param traceContext the trace context in SOAP headers, by lower-case field name
 * @param encrypted whether the payload is encrypted
 */
public record MessageFacts(@Nullable QName operation, @Nullable String action, @Nullable String soapVersion,
		@Nullable Addressing addressing, @Nullable String faultTo, Map<String, String> traceContext,
		boolean encrypted) {

	/** The namespace of the SOAP headers that carry trace context. */
	public static final String TRACE_CONTEXT_NAMESPACE = "https://www.w3.org/TR/trace-context/";

	/** The facts of a message that could not be read. */
	public static final MessageFacts NONE = new MessageFacts(null, null, null, null, null, Map.of(), false);

	private static final QName ENCRYPTED = new QName("http://www.w3.org/2001/04/xmlenc#", "EncryptedData");

	private static final String ADDRESSING = "http://www.w3.org/2005/08/addressing";

	private static final String ADDRESSING_2004 = "http://schemas.xmlsoap.org/ws/2004/08/addressing";

	private static final String NO_ADDRESS = ADDRESSING + "/none";

	private static final Set<String> ANONYMOUS = Set.of(ADDRESSING + "/anonymous", ADDRESSING_2004 + "/role/anonymous");

	/**
	 * Reads a message. One that is broken has no facts: saying so is the application's
	 * job.
	 */
	public static MessageFacts of(WebServiceMessage message) {
		try {
			return read(message);
		}
		catch (RuntimeException ex) {
			return NONE;
		}
	}

	private static MessageFacts read(WebServiceMessage message) {
		Envelope envelope = Envelope.of(message);
		Map<String, String> context = new HashMap<>();
		Map<String, String> wsa = new HashMap<>();
		for (Envelope.Header header : envelope.headers()) {
			String namespace = header.name().getNamespaceURI();
			String name = header.name().getLocalPart();
			if (TRACE_CONTEXT_NAMESPACE.equals(namespace)) {
				context.putIfAbsent(name.toLowerCase(Locale.ROOT), header.text().get().strip());
			}
			else if (ADDRESSING.equals(namespace) || ADDRESSING_2004.equals(namespace)) {
				String text = ("ReplyTo".equals(name) || "FaultTo".equals(name)) ? header.childText().apply("Address")
						: header.text().get();
				if (StringUtils.hasText(text) && !ANONYMOUS.contains(text.strip())) {
					wsa.putIfAbsent(name, text.strip());
				}
			}
		}
		String action = wsa.get("Action");
		String version = null;
		if (message instanceof SoapMessage soap) {
			version = (soap.getVersion() == SoapVersion.SOAP_12) ? "1.2" : "1.1";
			action = (action != null) ? action : unquote(soap.getSoapAction());
		}
		Addressing addressing = wsa.isEmpty() ? null
				: new Addressing(wsa.get("MessageID"), wsa.get("RelatesTo"), wsa.get("ReplyTo"), null);
		QName root = envelope.payloadRoot();
		boolean encrypted = ENCRYPTED.equals(root);
		return new MessageFacts(encrypted ? null : root, action, version, addressing, wsa.get("FaultTo"), context,
				encrypted);
	}

	private static @Nullable String unquote(@Nullable String action) {
		if (action != null && action.length() > 1 && action.startsWith("\"") && action.endsWith("\"")) {
			action = action.substring(1, action.length() - 1);
		}
		return StringUtils.hasText(action) ? action : null;
	}

	/**
	 * Adds what a later reading found, after interceptors changed or decrypted the
	 * message.
	 */
	public MessageFacts updatedBy(MessageFacts later) {
		return new MessageFacts((this.operation != null) ? this.operation : later.operation,
				(later.action != null) ? later.action : this.action,
				(later.soapVersion != null) ? later.soapVersion : this.soapVersion,
				(later.addressing != null) ? later.addressing : this.addressing,
				(later.faultTo != null) ? later.faultTo : this.faultTo, this.traceContext, later.encrypted);
	}

	/**
	 * Whether the sender asked not to be answered on the connection of its request.
	 */
	public boolean declinesDirectReply() {
		return this.addressing != null && this.addressing.replyTo() != null;
	}

	/**
	 * Whether the sender expects its reply as a message of its own.
	 */
	public boolean expectsAsyncReply() {
		return this.addressing != null && this.addressing.replyTo() != null
				&& !NO_ADDRESS.equals(this.addressing.replyTo());
	}

	/**
	 * Whether the sender expects a fault as a message of its own.
	 */
	public boolean expectsAsyncFault() {
		return (this.faultTo != null) ? !NO_ADDRESS.equals(this.faultTo) : expectsAsyncReply();
	}

	public boolean infrastructure() {
		return (this.operation != null && Protocols.owns(this.operation.getNamespaceURI()))
				|| (this.action != null && this.operation == null && Protocols.owns(this.action));
	}

}
