package dev.soaptrace.internal.jaxws.metro;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import javax.xml.namespace.QName;

import com.sun.xml.ws.api.SOAPVersion;
import com.sun.xml.ws.api.message.Header;
import com.sun.xml.ws.api.message.Headers;
import com.sun.xml.ws.api.message.Message;
import com.sun.xml.ws.api.message.MessageHeaders;
import com.sun.xml.ws.api.message.Packet;
import com.sun.xml.ws.api.pipe.ContentType;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.jaxws.streams.HeaderMap;
import dev.soaptrace.internal.jaxws.streams.StreamedMessage;
import dev.soaptrace.internal.message.SoapActions;
import dev.soaptrace.internal.message.SoapBlock;
import jakarta.xml.ws.BindingProvider;
import jakarta.xml.ws.handler.MessageContext;
import org.jspecify.annotations.Nullable;

/**
 * Reads a request of Metro, and adds headers to it.
 */
final class MetroRequest {

	private MetroRequest() {
	}

	/**
	 * It leaves out the headers, since Metro writes a SAAJ message in another way once
	 * someone has asked for those.
	 */
	static StreamedMessage view(Packet packet, SOAPVersion version) {
		Message message = packet.getMessage();
		QName payload = Guard.get("read a request", () -> (message != null && message.getPayloadLocalPart() != null)
				? new QName(message.getPayloadNamespaceURI(), message.getPayloadLocalPart()) : null);
		return new StreamedMessage((version == SOAPVersion.SOAP_12) ? "1.2" : "1.1", payload,
				SoapActions.unquote(packet.soapAction), List.of(), null,
				(block, replace) -> add(block, replace, packet.getMessage().getHeaders(), version));
	}

	private static void add(SoapBlock block, boolean replace, MessageHeaders headers, SOAPVersion version) {
		Header ours = Headers.create(block.toElement());
		for (Header other : headers.asList()) {
			if (block.rivals(new QName(other.getNamespaceURI(), other.getLocalPart()), other.getRole(version))) {
				if (replace) {
					headers.replace(other, ours);
				}
				return;
			}
		}
		headers.add(ours);
	}

	/**
	 * The application's transport headers and ours, with those that Metro is adding.
	 */
	static Map<String, List<String>> headersOf(Packet packet, @Nullable ContentType type, SOAPVersion version) {
		Map<String, List<String>> headers = new HeaderMap(
				packet.invocationProperties.get(MessageContext.HTTP_REQUEST_HEADERS))
			.all();
		if (type != null) {
			headers.put("Content-Type", List.of(type.getContentType()));
		}
		if (type != null && version == SOAPVersion.SOAP_11) {
			headers.put("SOAPAction", List.of(Objects.requireNonNullElse(type.getSOAPActionHeader(), "\"\"")));
		}
		if (packet.invocationProperties.get(BindingProvider.USERNAME_PROPERTY) instanceof String user
				&& packet.invocationProperties.get(BindingProvider.PASSWORD_PROPERTY) instanceof String password) {
			// So that the masker knows the password.
			headers.put("Authorization", List.of("Basic "
					+ Base64.getEncoder().encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8))));
		}
		return headers;
	}

}
