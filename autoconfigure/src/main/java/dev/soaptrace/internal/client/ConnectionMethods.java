package dev.soaptrace.internal.client;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.Objects;

import org.jspecify.annotations.Nullable;

import org.springframework.util.ReflectionUtils;
import org.springframework.ws.transport.AbstractSenderConnection;
import org.springframework.ws.transport.TransportOutputStream;
import org.springframework.ws.transport.http.AbstractHttpSenderConnection;

/**
 * The protected methods through which Spring WS's base classes reach a transport.
 */
final class ConnectionMethods {

	private static final Method RESPONSE_CODE = find(AbstractHttpSenderConnection.class, "getResponseCode");

	private static final Method RAW_RESPONSE = find(AbstractHttpSenderConnection.class, "getRawResponseInputStream");

	private static final Method HAS_RESPONSE = find(AbstractSenderConnection.class, "hasResponse");

	private static final Method OUTPUT = find(AbstractSenderConnection.class, "createTransportOutputStream");

	private ConnectionMethods() {
	}

	static int responseCode(AbstractHttpSenderConnection connection) throws IOException {
		return (Integer) Objects.requireNonNull(call(RESPONSE_CODE, connection));
	}

	static @Nullable InputStream rawResponse(AbstractHttpSenderConnection connection) throws IOException {
		return (InputStream) call(RAW_RESPONSE, connection);
	}

	static boolean hasResponse(AbstractSenderConnection connection) throws IOException {
		return Boolean.TRUE.equals(call(HAS_RESPONSE, connection));
	}

	static TransportOutputStream output(AbstractSenderConnection connection) throws IOException {
		return (TransportOutputStream) Objects.requireNonNull(call(OUTPUT, connection));
	}

	private static @Nullable Object call(Method method, Object connection) throws IOException {
		try {
			return method.invoke(connection);
		}
		catch (ReflectiveOperationException ex) {
			if (ex.getCause() instanceof IOException io) {
				throw io;
			}
			ReflectionUtils.handleReflectionException(ex);
			throw new IllegalStateException(ex);
		}
	}

	private static Method find(Class<?> type, String name) {
		Method method = Objects.requireNonNull(ReflectionUtils.findMethod(type, name), name);
		ReflectionUtils.makeAccessible(method);
		return method;
	}

}
