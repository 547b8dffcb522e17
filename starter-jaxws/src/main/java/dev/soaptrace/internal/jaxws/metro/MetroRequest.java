package dev.soaptrace.internal.jaxws.metro;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

import javax.xml.namespace.QName;

import com.sun.xml.ws.api.SOAPVersion;
import com.sun.xml.ws.api.message.Header;
import com.sun.xml.ws.api.message.Headers;
import com.sun.xml.ws.api.message.Message;
import com.sun.xml.ws.api.message.MessageHeaders;
import com.sun.xml.ws.api.message.Packet;
import com.sun.xml.ws.api.pipe.ContentType;
import dev.soaptrace.internal.call.ClientCall;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.jaxws.streams.HeaderMap;
import dev.soaptrace.internal.jaxws.streams.StreamedMessage;
import dev.soaptrace.internal.message.SoapActions;
import dev.soaptrace.internal.message.SoapBlock;
import dev.soaptrace.internal.scope.HeaderFrame;
import jakarta.xml.ws.BindingProvider;
import jakarta.xml.ws.handler.MessageContext;
import org.jspecify.annotations.Nullable;

/**
 * Reads a request of Metro, and adds headers to it.
 */
final class MetroRequest {

	private final SOAPVersion version;

	private final List<HeaderFrame> scopes = HeaderFrame.open();

	/** The SOAP headers that we have put into it. */
	private final List<SoapBlock> added = new ArrayList<>(0);

	MetroRequest(SOAPVersion version) {
		this.version = version;
	}

	/**
	 * It leaves out the headers, since Metro writes a SAAJ message in another way once
	 * someone has asked for those.
	 */
	StreamedMessage view(Packet packet) {
		return view(packet, null);
	}

	private StreamedMessage view(Packet packet, @Nullable BiConsumer<SoapBlock, Boolean> headers) {
		Message message = packet.getMessage();
		QName payload = Guard.get("read a request", () -> (message != null && message.getPayloadLocalPart() != null)
				? new QName(message.getPayloadNamespaceURI(), message.getPayloadLocalPart()) : null);
		return new StreamedMessage((this.version == SOAPVersion.SOAP_12) ? "1.2" : "1.1", payload,
				SoapActions.unquote(packet.soapAction), List.of(), null, headers);
	}

	/**
	 * Gives it the SOAP headers for its address, and takes out those that it got for an
	 * earlier one. It throws what a provider throws.
	 */
	void addHeaders(Packet packet, ClientCall call) {
		Map<SoapBlock, Boolean> wanted = new LinkedHashMap<>();
		call.addHeaders(view(packet, wanted::putIfAbsent), this.scopes);
		for (SoapBlock earlier : List.copyOf(this.added)) {
			// One that stays may have been signed by now.
			if (wanted.remove(earlier) == null) {
				packet.getMessage().getHeaders().remove(earlier.name());
				this.added.remove(earlier);
			}
		}
		wanted.forEach((block, replace) -> add(block, replace, packet.getMessage().getHeaders()));
	}

	private void add(SoapBlock block, boolean replace, MessageHeaders headers) {
		Header rival = headers.asList()
			.stream()
			.filter((other) -> block.rivals(new QName(other.getNamespaceURI(), other.getLocalPart()),
					other.getRole(this.version)))
			.findFirst()
			.orElse(null);
		if (rival == null) {
			headers.add(Headers.create(block.toElement()));
			this.added.add(block);
		}
		else if (replace) {
			headers.replace(rival, Headers.create(block.toElement()));
			this.added.add(block);
		}
	}

	/**
	 * The application's transport headers and ours, with those that Metro is adding.
	 */
	Map<String, List<String>> headersOf(Packet packet, @Nullable ContentType type) {
		Map<String, List<String>> headers = new HeaderMap(
				packet.invocationProperties.get(MessageContext.HTTP_REQUEST_HEADERS))
			.all();
		if (type != null) {
			headers.put("Content-Type", List.of(type.getContentType()));
		}
		if (type != null && this.version == SOAPVersion.SOAP_11) {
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
