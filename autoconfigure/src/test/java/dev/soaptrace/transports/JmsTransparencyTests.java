package dev.soaptrace.transports;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import dev.soaptrace.transports.Broker.Kind;
import dev.soaptrace.transports.Broker.Received;
import jakarta.jms.JMSException;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.transport.context.TransportContextHolder;
import org.springframework.ws.transport.jms.JmsMessageSender;
import org.springframework.ws.transport.jms.JmsSenderConnection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Over JMS, an application with the starter does what it does without.
 */
class JmsTransparencyTests {

	private static final String ECHO = Soap.payload("Echo", "Zoë");

	private static Broker broker;

	private static App on;

	private static App off;

	@BeforeAll
	static void start(@TempDir Path directory) throws Exception {
		broker = new Broker(directory);
		on = broker.app("on", "soaptrace.messages.capture=all", "soaptrace.messages.levels=transport,service");
		off = broker.app("off", "soaptrace.enabled=false");
	}

	@AfterAll
	static void stop() throws Exception {
		on.close();
		off.close();
		broker.close();
	}

	@ParameterizedTest
	@CsvSource({ "BYTES_MESSAGE,SAAJ_11", "TEXT_MESSAGE,SAAJ_12", "TEXT_MESSAGE,AXIOM_11",
			"BYTES_MESSAGE,AXIOM_12_STREAMING" })
	void aRequestGainsOnlyTheTraceContext(Kind kind, Stack stack) throws JMSException {
		Received traced = request(on, kind, stack);
		assertThat(traced.properties().remove("traceparent")).isNotNull();
		assertThat(traced).isEqualTo(request(off, kind, stack));
		assertThat(traced.properties()).containsEntry("branch", "north");
	}

	private static Received request(App app, Kind kind, Stack stack) throws JMSException {
		WebServiceTemplate template = app.template(broker.sender(Duration.ofMillis(1)), stack);
		assertThat(template.getMessageSenders()[0]).isInstanceOf(JmsMessageSender.class);
		assertThat(Soap.call(template, kind.uri("parked"), ECHO,
				(message) -> ((JmsSenderConnection) TransportContextHolder.getTransportContext().getConnection())
					.addRequestHeader("branch", "north")))
			.isNull();
		return broker.take("parked");
	}

	@ParameterizedTest
	@CsvSource({ "BYTES_MESSAGE,Echo", "TEXT_MESSAGE,Echo", "BYTES_MESSAGE,Fail", "TEXT_MESSAGE,SoldOut" })
	void aReplyIsTheSame(Kind kind, String operation) throws JMSException {
		String request = Soap.envelope(Soap.payload(operation, "Zoë"));
		assertThat(broker.call("on.bean", kind, request, Map.of()))
			.isEqualTo(broker.call("off.bean", kind, request, Map.of()));
	}

	@ParameterizedTest
	@CsvSource({ "inline,<broken", "inline,<s:Crash xmlns:s='urn:shop'/>", "unanswerable,<s:Echo xmlns:s='urn:shop'/>",
			"bean,<s:BrokenReply xmlns:s='urn:shop'/>" })
	void aFailedMessageIsRedeliveredAsOftenWithTheSameException(String listener, String body) throws JMSException {
		List<String> expected = failures(off, "off." + listener, body);
		assertThat(failures(on, "on." + listener, body)).isEqualTo(expected).hasSize(Broker.DELIVERY_ATTEMPTS);
	}

	private static List<String> failures(App app, String queue, String body) throws JMSException {
		List<Throwable> errors = app.bean(JmsListeners.class).errors;
		errors.clear();
		broker.send(queue, Kind.TEXT_MESSAGE, Soap.envelope(body), Map.of());
		broker.take(Broker.DEAD_LETTERS);
		await().pollInterval(Duration.ofMillis(5)).until(() -> errors.size() >= Broker.DELIVERY_ATTEMPTS);
		return errors.stream().map(Throwable::toString).toList();
	}

	@ParameterizedTest
	@ValueSource(strings = { "Echo", "Fail" })
	void theCallerGetsTheSameResultOrException(String operation) {
		JmsMessageSender sender = broker.sender(Duration.ofSeconds(20));
		sender.setSessionTransacted(true);
		assertThat(result(on, sender, operation)).isEqualTo(result(off, sender, operation)).contains("Zoë");
	}

	@Test
	void aBrokerThatIsDownGivesTheSameException() {
		try (ActiveMQConnectionFactory down = new ActiveMQConnectionFactory(
				"tcp://127.0.0.1:" + URI.create(Partner.nobody()).getPort())) {
			JmsMessageSender sender = new JmsMessageSender(down);
			assertThat(result(on, sender, "Echo")).isEqualTo(result(off, sender, "Echo"))
				.contains("WebServiceTransportException");
		}
	}

	private static String result(App app, JmsMessageSender sender, String operation) {
		try {
			return Soap.call(app.template(sender, Stack.SAAJ_11), "jms:off.bean?replyToName=fixed",
					Soap.payload(operation, "Zoë"));
		}
		catch (RuntimeException ex) {
			return ex.toString();
		}
	}

}
