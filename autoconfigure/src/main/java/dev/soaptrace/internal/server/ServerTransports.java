package dev.soaptrace.internal.server;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;

import com.sun.net.httpserver.HttpsExchange;
import dev.soaptrace.internal.recording.ExchangeDraft;
import dev.soaptrace.internal.transport.ConnectionHeaders;
import dev.soaptrace.internal.transport.Transports;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.http.HttpExchangeConnection;
import org.springframework.ws.transport.http.HttpServletConnection;

/**
 * The address and status of a served call, by transport.
 */
final class ServerTransports {

	private ServerTransports() {
	}

	static boolean isHttp(WebServiceConnection connection) {
		return connection instanceof HttpServletConnection || Transports.isJdkHttpServer(connection);
	}

	static void describe(WebServiceConnection connection, ExchangeDraft draft) {
		if (connection instanceof HttpServletConnection servlet) {
			Servlets.describe(servlet, draft);
		}
		else if (Transports.isJdkHttpServer(connection)) {
			JdkServers.describe(connection, draft);
		}
		else {
			URI uri = uriOf(connection);
			draft.address(Objects.toString(uri, null), (uri != null) ? uri.getScheme() : null);
		}
	}

	static @Nullable String requestHeader(WebServiceConnection connection, String name) {
		return (connection instanceof HttpServletConnection servlet) ? Servlets.header(servlet, name)
				: ConnectionHeaders.ofRequest(connection, name);
	}

	static @Nullable URI uriOf(WebServiceConnection connection) {
		try {
			return connection.getUri();
		}
		catch (URISyntaxException ex) {
			return null;
		}
	}

	static @Nullable Integer statusOf(WebServiceConnection connection, ServerOutcome outcome) {
		return Transports.isJdkHttpServer(connection) ? JdkServers.statusOf(connection, outcome) : null;
	}

	/**
	 * Loaded only where there are servlets.
	 */
	private static final class Servlets {

		static @Nullable String header(HttpServletConnection connection, String name) {
			return connection.getHttpServletRequest().getHeader(name);
		}

		static void describe(HttpServletConnection connection, ExchangeDraft draft) {
			HttpServletRequest request = connection.getHttpServletRequest();
			StringBuffer url = request.getRequestURL();
			if (request.getQueryString() != null) {
				url.append('?').append(request.getQueryString());
			}
			draft.address(url.toString(), request.getScheme());
		}

	}

	/**
	 * Loaded only where the JDK's HTTP server is used.
	 */
	private static final class JdkServers {

		static void describe(WebServiceConnection connection, ExchangeDraft draft) {
			com.sun.net.httpserver.HttpExchange exchange = ((HttpExchangeConnection) connection).getHttpExchange();
			String scheme = (exchange instanceof HttpsExchange) ? "https" : "http";
			String host = Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Host"), "localhost");
			URI target = exchange.getRequestURI();
			draft.address(target.isAbsolute() ? target.toString() : scheme + "://" + host + target, scheme);
		}

		/** Without a reply, the connection sends its status only when it is closed. */
		static @Nullable Integer statusOf(WebServiceConnection connection, ServerOutcome outcome) {
			int sent = ((HttpExchangeConnection) connection).getHttpExchange().getResponseCode();
			if (sent > 0) {
				return sent;
			}
			if (outcome.hasDirectReply()) {
				// The reply could not be written, or is not written yet.
				return null;
			}
			return outcome.foundNoEndpoint() ? 404 : 202;
		}

	}

}
