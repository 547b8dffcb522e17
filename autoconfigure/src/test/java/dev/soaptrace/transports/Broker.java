package dev.soaptrace.transports;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

import dev.soaptrace.testing.App;
import jakarta.jms.BytesMessage;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;

import org.springframework.jms.core.JmsTemplate;
import org.springframework.util.StringUtils;
import org.springframework.ws.transport.jms.JmsMessageSender;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * An Artemis broker on a loopback port, and a plain JMS partner that uses it.
 */
final class Broker implements AutoCloseable {

	static final int DELIVERY_ATTEMPTS = 3;

	static final String DEAD_LETTERS = "dead";

	private final EmbeddedActiveMQ server = new EmbeddedActiveMQ();

	private final String url;

	private final ActiveMQConnectionFactory factory;

	private final JmsTemplate jms;

	Broker(Path directory) throws Exception {
		ConfigurationImpl configuration = new ConfigurationImpl();
		configuration.setBrokerInstance(directory.toFile());
		configuration.setPersistenceEnabled(false)
			.setSecurityEnabled(false)
			.setJMXManagementEnabled(false)
			.setMaxDiskUsage(-1)
			.addAcceptorConfiguration("tcp", "tcp://127.0.0.1:0")
			.addQueueConfiguration(QueueConfiguration.of(DEAD_LETTERS).setRoutingType(RoutingType.ANYCAST))
			.addAddressSetting("#",
					new AddressSettings().setMaxDeliveryAttempts(DELIVERY_ATTEMPTS)
						.setAutoDeleteQueues(false)
						.setDeadLetterAddress(SimpleString.of(DEAD_LETTERS)));
		this.server.setConfiguration(configuration).start();
		this.url = "tcp://127.0.0.1:"
				+ this.server.getActiveMQServer().getRemotingService().getAcceptor("tcp").getActualPort();
		this.factory = new ActiveMQConnectionFactory(this.url);
		this.jms = new JmsTemplate(this.factory);
		this.jms.setReceiveTimeout(20_000);
	}

	/**
	 * Starts an application that listens on the queues {@code <name>.<kind of listener>}.
	 */
	App app(String name, String... properties) {
		return App.client(List.of(Dispatching.class, JmsListeners.class), StringUtils
			.concatenateStringArrays(properties, new String[] { "broker.url=" + this.url, "broker.prefix=" + name }));
	}

	ConnectionFactory factory() {
		return this.factory;
	}

	JmsMessageSender sender(Duration receiveTimeout) {
		JmsMessageSender sender = new JmsMessageSender(this.factory);
		sender.setReceiveTimeout(receiveTimeout.toMillis());
		return sender;
	}

	/**
	 * Sends a request whose reply is to go to the queue {@code replies}.
	 */
	void send(String queue, Kind kind, String envelope, Map<String, String> properties) {
		this.jms.send(queue, (session) -> {
			Message message = kind.create(session, envelope);
			message.setStringProperty("SOAPJMS_contentType", "text/xml; charset=utf-8");
			for (Map.Entry<String, String> property : properties.entrySet()) {
				message.setStringProperty(property.getKey(), property.getValue());
			}
			message.setJMSCorrelationID("order-1");
			message.setJMSReplyTo(session.createQueue("replies"));
			return message;
		});
	}

	Received call(String queue, Kind kind, String envelope, Map<String, String> properties) throws JMSException {
		send(queue, kind, envelope, properties);
		return take("replies");
	}

	Received take(String queue) throws JMSException {
		Message message = this.jms.receive(queue);
		assertThat(message).as("a message on " + queue).isNotNull();
		Map<String, String> properties = new TreeMap<>();
		for (Enumeration<?> names = message.getPropertyNames(); names.hasMoreElements();) {
			String name = names.nextElement().toString();
			// The broker's own differ from message to message.
			if (!name.startsWith("_")) {
				properties.put(name, message.getStringProperty(name));
			}
		}
		String body = (message instanceof TextMessage text) ? text.getText()
				: new String(message.getBody(byte[].class), StandardCharsets.UTF_8);
		return new Received((message instanceof TextMessage) ? Kind.TEXT_MESSAGE : Kind.BYTES_MESSAGE, body, properties,
				message.getJMSCorrelationID());
	}

	@Override
	public void close() throws Exception {
		this.factory.close();
		this.server.stop();
	}

	enum Kind {

		BYTES_MESSAGE, TEXT_MESSAGE;

		String uri(String queue) {
			return "jms:" + queue + "?messageType=" + name();
		}

		private Message create(Session session, String body) throws JMSException {
			if (this == TEXT_MESSAGE) {
				return session.createTextMessage(body);
			}
			BytesMessage message = session.createBytesMessage();
			message.writeBytes(body.getBytes(StandardCharsets.UTF_8));
			return message;
		}

	}

	record Received(Kind kind, String body, Map<String, String> properties, String correlationId) {

	}

}
