package dev.soaptrace.internal.transport;

import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.context.TransportContext;
import org.springframework.ws.transport.context.TransportContextHolder;

/**
 * Tells transports apart by name, because their classes are optional.
 */
public final class Transports {

	private static final String PACKAGE = "org.springframework.ws.transport.";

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
		return isA(connection, PACKAGE + "jms.JmsSenderConnection")
				|| isA(connection, PACKAGE + "jms.JmsReceiverConnection");
	}

	/**
	 * Whether a client's transport reports a timeout as a missing reply.
	 */
	public static boolean timesOutSilently(WebServiceConnection connection) {
		return isJms(connection) || isA(connection, PACKAGE + "mail.MailSenderConnection")
				|| isA(connection, PACKAGE + "xmpp.XmppSenderConnection");
	}

	public static boolean isJdkHttpServer(WebServiceConnection connection) {
		return isA(connection, PACKAGE + "http.HttpExchangeConnection");
	}

	public static boolean isPartOfSpringWs(WebServiceConnection connection) {
		return connection.getClass().getName().startsWith(PACKAGE);
	}

	/**
	 * The name of a header on a transport. A JMS property name is a Java identifier.
	 */
	public static String headerName(WebServiceConnection connection, String name) {
		return isJms(connection) ? jmsName(name) : name;
	}

	public static String jmsName(String name) {
		String legal = name.replaceAll("[^A-Za-z0-9_$]", "_");
		return Character.isJavaIdentifierStart(legal.charAt(0)) ? legal : "_" + legal;
	}

	static boolean isA(WebServiceConnection connection, String className) {
		for (Class<?> type = connection.getClass(); type != null; type = type.getSuperclass()) {
			if (type.getName().equals(className)) {
				return true;
			}
		}
		return false;
	}

}
