package dev.soaptrace.internal.springws.transport;

import java.util.Enumeration;
import java.util.List;
import java.util.Map;

import dev.soaptrace.internal.message.TransportHeaders;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.jms.JmsReceiverConnection;
import org.springframework.ws.transport.jms.JmsSenderConnection;
import org.springframework.ws.transport.jms.support.JmsTransportUtils;

/**
 * The properties of a JMS message as headers. Spring WS lists only its own. Loaded only
 * where JMS is.
 */
final class JmsProperties {

	private JmsProperties() {
	}

	static Map<String, List<String>> ofRequest(WebServiceConnection connection) {
		return of((connection instanceof JmsSenderConnection sender) ? sender.getRequestMessage()
				: ((JmsReceiverConnection) connection).getRequestMessage());
	}

	static Map<String, List<String>> ofReply(WebServiceConnection connection) {
		return of(((JmsSenderConnection) connection).getResponseMessage());
	}

	private static Map<String, List<String>> of(@Nullable Message message) {
		Map<String, List<String>> headers = TransportHeaders.newMap();
		if (message == null) {
			return headers;
		}
		try {
			for (Enumeration<?> names = message.getPropertyNames(); names.hasMoreElements();) {
				String name = names.nextElement().toString();
				headers.put(JmsTransportUtils.jmsPropertyToHeader(name),
						List.of(String.valueOf(message.getObjectProperty(name))));
			}
		}
		catch (JMSException ex) {
			throw new IllegalStateException("Could not read the JMS properties", ex);
		}
		return headers;
	}

}
