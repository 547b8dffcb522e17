package dev.soaptrace.internal.springws.transport;

import java.net.URI;
import java.net.URISyntaxException;

import dev.soaptrace.internal.message.TransportHeaders;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.context.TransportContext;
import org.springframework.ws.transport.context.TransportContextHolder;
import org.springframework.ws.transport.http.JdkHttpClientConnection;

/**
 * Tells transports apart by the names of their classes, which are optional.
 */
public final class Transports {

	private static final String PACKAGE = "org.springframework.ws.transport.";

	/** For a connection's class, the name of its nearest class in Spring WS. */
	private static final ClassValue<String> kinds = new ClassValue<>() {

		@Override
		protected String computeValue(Class<?> type) {
			if (type.getName().startsWith(PACKAGE)) {
				return type.getSimpleName().intern();
			}
			return (type.getSuperclass() != null) ? get(type.getSuperclass()) : "";
		}

	};

	private Transports() {
	}

	/**
	 * The connection that Spring WS is using on this thread.
	 */
	public static @Nullable WebServiceConnection currentConnection() {
		TransportContext context = TransportContextHolder.getTransportContext();
		return (context != null) ? context.getConnection() : null;
	}

	public static boolean isJms(WebServiceConnection connection) {
		return kindOf(connection).startsWith("Jms");
	}

	/**
	 * Whether a client's transport reports a timeout as a missing reply.
	 */
	public static boolean timesOutSilently(WebServiceConnection connection) {
		String kind = kindOf(connection);
		return kind.startsWith("Jms") || kind.startsWith("Mail") || kind.startsWith("Xmpp");
	}

	/**
	 * Whether a client has its reply once it has sent. Asking another for its status may
	 * wait for the reply, or even send the request.
	 */
	public static boolean answersWhileSending(WebServiceConnection connection) {
		return connection instanceof JdkHttpClientConnection || kindOf(connection).startsWith("HttpComponents");
	}

	public static boolean isJdkHttpServer(WebServiceConnection connection) {
		return "HttpExchangeConnection".equals(kindOf(connection));
	}

	static boolean isHttpComponents5(WebServiceConnection connection) {
		return "HttpComponents5Connection".equals(kindOf(connection));
	}

	public static @Nullable URI uriOf(WebServiceConnection connection) {
		try {
			return connection.getUri();
		}
		catch (URISyntaxException | RuntimeException ex) {
			// A connection may throw here without harm to the call: Spring WS asks for
			// the URI only when it logs at debug level.
			return null;
		}
	}

	/**
	 * The name of a header on a transport.
	 */
	public static String headerName(WebServiceConnection connection, String name) {
		return isJms(connection) ? TransportHeaders.jmsName(name) : name;
	}

	private static String kindOf(WebServiceConnection connection) {
		return kinds.get(connection.getClass());
	}

}
