package dev.soaptrace.internal.springws.transport;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.springws.SpringWsInternals;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.HeadersAwareReceiverWebServiceConnection;
import org.springframework.ws.transport.HeadersAwareSenderWebServiceConnection;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.http.ClientHttpRequestConnection;
import org.springframework.ws.transport.http.HttpComponents5Connection;
import org.springframework.ws.transport.http.HttpUrlConnection;
import org.springframework.ws.transport.http.JdkHttpClientConnection;

/**
 * Reads the headers of any connection, without causing I/O.
 */
public final class ConnectionHeaders {

	private ConnectionHeaders() {
	}

	/**
	 * The headers of the request that a server received.
	 */
	public static Map<String, List<String>> ofRequest(WebServiceConnection connection) throws IOException {
		if (Transports.isJms(connection)) {
			return JmsProperties.ofRequest(connection);
		}
		return (connection instanceof HeadersAwareReceiverWebServiceConnection aware)
				? collect(aware.getRequestHeaderNames(), aware::getRequestHeaders) : Map.of();
	}

	/**
	 * The first value of a header in the request that a server received.
	 */
	public static @Nullable String ofRequest(WebServiceConnection connection, String name) {
		try {
			if (Transports.isJms(connection)) {
				return first(JmsProperties.ofRequest(connection), connection, name);
			}
			Iterator<String> values = (connection instanceof HeadersAwareReceiverWebServiceConnection aware)
					? aware.getRequestHeaders(name) : Collections.emptyIterator();
			return values.hasNext() ? values.next() : null;
		}
		catch (IOException | RuntimeException ex) {
			// The mail connection throws for a header that is absent.
			return null;
		}
	}

	/**
	 * The headers of the reply that a client has received.
	 */
	public static Map<String, List<String>> ofReply(WebServiceConnection connection) throws IOException {
		if (Transports.isJms(connection)) {
			return JmsProperties.ofReply(connection);
		}
		return (connection instanceof HeadersAwareSenderWebServiceConnection aware)
				? collect(aware.getResponseHeaderNames(), aware::getResponseHeaders) : Map.of();
	}

	/**
	 * Reports the headers of a client's unsent request, as far as its HTTP client tells.
	 */
	static void ofUnsentRequest(WebServiceConnection connection, BiConsumer<String, List<String>> add) {
		if (connection instanceof HttpUrlConnection url) {
			url.getConnection().getRequestProperties().forEach(add);
		}
		else if (connection instanceof ClientHttpRequestConnection spring) {
			spring.getClientHttpRequest().getHeaders().forEach(add);
		}
		else if (connection instanceof JdkHttpClientConnection
				&& SpringWsInternals.JDK_REQUEST.get(connection) instanceof HttpRequest.Builder builder) {
			builder.build().headers().map().forEach(add);
		}
		else if (Transports.isHttpComponents5(connection)) {
			HttpComponents.forEachHeader(connection, add);
		}
		else if (Transports.isJms(connection)) {
			JmsProperties.ofRequest(connection).forEach(add);
		}
	}

	/**
	 * Looks a header up under the names that it can have on a transport.
	 */
	public static @Nullable String first(Map<String, List<String>> headers, WebServiceConnection connection,
			String name) {
		String value = TransportHeaders.first(headers, name);
		if (value == null && Transports.isJms(connection)) {
			value = TransportHeaders.first(headers, Transports.headerName(connection, name));
			// The spelling of OpenTelemetry's Java agent.
			return (value != null) ? value : TransportHeaders.first(headers, name.replace("-", "__dash__"));
		}
		return value;
	}

	private static Map<String, List<String>> collect(Iterator<String> names, Values values) throws IOException {
		Map<String, List<String>> headers = new LinkedHashMap<>();
		while (names.hasNext()) {
			String name = names.next();
			if (TransportHeaders.first(headers, name) == null) {
				headers.put(name, TransportHeaders.listOf(values.of(name)));
			}
		}
		return headers;
	}

	private interface Values {

		Iterator<String> of(String name) throws IOException;

	}

	/**
	 * Loaded only where HttpComponents is.
	 */
	private static final class HttpComponents {

		static void forEachHeader(WebServiceConnection connection, BiConsumer<String, List<String>> action) {
			for (org.apache.hc.core5.http.Header header : ((HttpComponents5Connection) connection).getHttpPost()
				.getHeaders()) {
				action.accept(header.getName(), List.of(String.valueOf(header.getValue())));
			}
		}

	}

}
