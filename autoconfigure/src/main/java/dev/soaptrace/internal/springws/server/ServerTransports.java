package dev.soaptrace.internal.springws.server;

import java.net.URI;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

import com.sun.net.httpserver.HttpsExchange;
import dev.soaptrace.internal.call.ServerCall;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.recording.ReceivedHeaders;
import dev.soaptrace.internal.springws.transport.ConnectionHeaders;
import dev.soaptrace.internal.springws.transport.Transports;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.http.HttpExchangeConnection;
import org.springframework.ws.transport.http.HttpServletConnection;

/**
 * The address, headers and status of a served call, by transport.
 */
public final class ServerTransports {

	private ServerTransports() {
	}

	static boolean isHttp(WebServiceConnection connection) {
		return connection instanceof HttpServletConnection || Transports.isJdkHttpServer(connection);
	}

	static void describe(WebServiceConnection connection, ServerCall call) {
		if (connection instanceof HttpServletConnection servlet) {
			Servlets.describe(servlet, call);
		}
		else if (Transports.isJdkHttpServer(connection)) {
			JdkServers.describe(connection, call);
		}
		else {
			URI uri = Transports.uriOf(connection);
			call.arrived(Objects.toString(uri, null), (uri != null) ? uri.getScheme() : null, new Headers(connection));
		}
	}

	static @Nullable Object attribute(@Nullable WebServiceConnection connection, String name) {
		return (connection instanceof HttpServletConnection servlet) ? Servlets.attribute(servlet, name) : null;
	}

	static @Nullable Integer statusOf(WebServiceConnection connection, @Nullable Integer onClose) {
		return Transports.isJdkHttpServer(connection) ? JdkServers.statusOf(connection, onClose) : null;
	}

	private record Headers(WebServiceConnection connection) implements ReceivedHeaders {

		@Override
		public Map<String, List<String>> all() {
			return Objects.requireNonNullElse(
					Guard.get("read the headers of a request", () -> ConnectionHeaders.ofRequest(this.connection)),
					Map.of());
		}

		@Override
		public @Nullable String first(String name) {
			return ConnectionHeaders.ofRequest(this.connection, name);
		}

	}

	/**
	 * Loaded only where there are servlets.
	 */
	public static final class Servlets {

		private Servlets() {
		}

		static @Nullable Object attribute(HttpServletConnection connection, String name) {
			return connection.getHttpServletRequest().getAttribute(name);
		}

		static void describe(HttpServletConnection connection, ServerCall call) {
			HttpServletRequest request = connection.getHttpServletRequest();
			// Filters may have wrapped the request since the call began.
			if (!(call.received() instanceof ServletHeaders known && (known.request() == request
					|| (request instanceof Unchanged own && known.request() == own.getRequest())))) {
				describe(request, call);
			}
		}

		public static void describe(HttpServletRequest request, ServerCall call) {
			StringBuffer url = request.getRequestURL();
			if (request.getQueryString() != null) {
				url.append('?').append(request.getQueryString());
			}
			call.arrived(url.toString(), request.getScheme(), new ServletHeaders(request));
		}

		/**
		 * A wrapper of ours, which leaves the address and the headers as they are.
		 */
		public interface Unchanged {

			ServletRequest getRequest();

		}

		private record ServletHeaders(HttpServletRequest request) implements ReceivedHeaders {

			@Override
			public Map<String, List<String>> all() {
				return named((name) -> true);
			}

			@Override
			public Map<String, List<String>> named(Predicate<String> wanted) {
				Map<String, List<String>> headers = new LinkedHashMap<>();
				Guard.run("read the headers of a request", () -> {
					for (Enumeration<String> names = this.request.getHeaderNames(); names.hasMoreElements();) {
						String name = names.nextElement();
						if (wanted.test(name) && TransportHeaders.first(headers, name) == null) {
							headers.put(name, TransportHeaders.listOf(this.request.getHeaders(name).asIterator()));
						}
					}
				});
				return headers;
			}

			@Override
			public @Nullable String first(String name) {
				return this.request.getHeader(name);
			}

		}

	}

	/**
	 * Loaded only where the JDK's HTTP server is used.
	 */
	private static final class JdkServers {

		static void describe(WebServiceConnection connection, ServerCall call) {
			com.sun.net.httpserver.HttpExchange exchange = ((HttpExchangeConnection) connection).getHttpExchange();
			String scheme = (exchange instanceof HttpsExchange) ? "https" : "http";
			String host = Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Host"), "localhost");
			URI target = exchange.getRequestURI();
			call.arrived(target.isAbsolute() ? target.toString() : scheme + "://" + host + target, scheme,
					new Headers(connection));
		}

		static @Nullable Integer statusOf(WebServiceConnection connection, @Nullable Integer onClose) {
			int sent = ((HttpExchangeConnection) connection).getHttpExchange().getResponseCode();
			return (sent > 0) ? Integer.valueOf(sent) : onClose;
		}

	}

}
