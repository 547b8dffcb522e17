package dev.soaptrace.transports;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Batch;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import dev.soaptrace.transports.Broker.Kind;
import dev.soaptrace.transports.Broker.Received;
import io.opentelemetry.sdk.trace.data.SpanData;
import jakarta.jms.JMSException;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.ws.client.WebServiceTransportException;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.addressing.client.ActionCallback;
import org.springframework.ws.soap.addressing.core.EndpointReference;
import org.springframework.ws.soap.client.SoapFaultClientException;
import org.springframework.ws.transport.jms.JmsMessageSender;
import org.springframework.ws.transport.jms.JmsTransportException;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.tuple;

/**
 * What is recorded and sent over JMS.
 */
class JmsTests {

	private static final String ECHO = Soap.payload("Echo",
			"<s:name>Zoë</s:name><s:password>hunter2secret</s:password>");

	private static final String TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";

	private static Broker broker;

	private static App app;

	@BeforeAll
	static void start(@TempDir Path directory) throws Exception {
		broker = new Broker(directory);
		app = broker.app("shop", "soaptrace.messages.capture=all", "soaptrace.server.trace-id-header=X-Trace-Id",
				"soaptrace.server.fields.tenant.transport-header=X-Tenant", "soaptrace.masking.headers=X-Branch-Code",
				"soaptrace.payload.fields.order=orderId", "soaptrace.payload.failures.declined.when=Declined",
				Batch.RULES[1], Batch.RULES[2], Batch.RULES[3], "soaptrace.destinations.bank.uri=jms:bank*",
				"soaptrace.destinations.bank.transport-headers.X-Partner-Id=partner-4711",
				"soaptrace.destinations.bank.soap-headers[0]=<Client xmlns=\"urn:bank\">acme</Client>",
				"soaptrace.destinations.strict.uri=jms:strict", "soaptrace.destinations.strict.propagation=none");
	}

	@AfterAll
	static void stop() throws Exception {
		app.close();
		broker.close();
	}

	@BeforeEach
	void reset() {
		app.reset();
	}

	@ParameterizedTest
	@CsvSource({ "BYTES_MESSAGE,bean", "TEXT_MESSAGE,bean", "BYTES_MESSAGE,inline", "TEXT_MESSAGE,inline",
			"TEXT_MESSAGE,subclass" })
	void bothSidesShareOneTraceAndCaptureMaskedMessages(Kind kind, String listener) {
		assertThat(Soap.call(template(app), kind.uri("shop." + listener), ECHO)).contains("Zoë", "hunter2secret");
		SoapExchange client = app.exchange(2, Side.CLIENT);
		SoapExchange server = app.exchange(2, Side.SERVER);
		assertThat(server.traceId()).isNotNull().isEqualTo(client.traceId());
		assertThat(server.parentSpanId()).isEqualTo(client.spanId());
		assertThat(app.soapSpans()).extracting(SpanData::getName).containsExactly("soap Echo", "soap Echo");
		assertThat(List.of(client, server)).allSatisfy((exchange) -> {
			assertThat(exchange.outcome()).isEqualTo(Outcome.SUCCESS);
			assertThat(exchange.pattern()).isEqualTo(ExchangePattern.REQUEST_REPLY);
			assertThat(exchange.transport()).isEqualTo("jms");
			assertThat(exchange.uri()).startsWith("jms:shop." + listener);
			assertThat(exchange.status()).isNull();
			assertThat(exchange.request().headers()).containsKey("traceparent");
			assertThat(List.of(exchange.request(), exchange.response())).allSatisfy((message) -> {
				assertThat(message.contentType()).startsWith("text/xml");
				assertThat(message.body()).contains("Zoë", "***").doesNotContain("hunter2");
				assertThat(message.truncated()).isFalse();
			});
		});
	}

	@ParameterizedTest
	@EnumSource
	void bothSidesFindFieldsAndRefusals(Kind kind) {
		Soap.call(template(app), kind.uri("shop.bean"),
				Soap.payload("Echo", "<orderId>4711</orderId><Declined>No funds</Declined>"));
		assertThat(app.exchanges(2)).extracting(SoapExchange::fields, SoapExchange::fault)
			.containsOnly(tuple(Map.of("order", "4711"), new Fault("declined", "No funds")));
	}

	@ParameterizedTest
	@EnumSource
	void bothSidesNameTheRefusedOrderOfABatch(Batch batch) {
		for (Kind kind : Kind.values()) {
			Soap.call(template(app.reset()), kind.uri("shop.bean"), Soap.payload("Echo", batch.content));
			app.exchanges(2).forEach(Batch::assertRecorded);
		}
	}

	@Test
	void theSpanOfAnObservedContainerStandsBetweenClientAndServer() {
		Soap.call(template(app), "jms:shop.observed", ECHO);
		SoapExchange client = app.exchange(2, Side.CLIENT);
		SpanData process = app.span(app.exchange(2, Side.SERVER).parentSpanId());
		assertThat(process.getKind().name()).isEqualTo("CONSUMER");
		assertThat(process.getParentSpanId()).isEqualTo(client.spanId());
		assertThat(app.spans()).extracting(SpanData::getTraceId).containsOnly(client.traceId());
		assertThat(app.soapSpans()).hasSize(2);
	}

	@Test
	void aListenerThreadKeepsNoContextFromTheMessageBefore() throws JMSException {
		broker.call("shop.bean", Kind.TEXT_MESSAGE, Soap.envelope(Soap.payload("Fail", "")),
				Map.of("traceparent", "00-" + TRACE + "-00f067aa0ba902b7-01", "X_Tenant", "acme"));
		assertThat(app.exchange().traceId()).isEqualTo(TRACE);
		app.reset();
		broker.call("shop.bean", Kind.TEXT_MESSAGE, Soap.envelope(ECHO), Map.of());
		assertThat(app.exchange().traceId()).isNotEqualTo(TRACE);
		assertThat(app.exchange().parentSpanId()).isNull();
		List<Map<String, String>> mdc = app.bean(Shop.class).mdc;
		assertThat(mdc.get(mdc.size() - 1)).containsEntry("traceId", app.exchange().traceId())
			.doesNotContainValue("acme");
	}

	@Test
	void anUnsampledCallerIsStillTheParent() throws JMSException {
		broker.call("shop.bean", Kind.TEXT_MESSAGE, Soap.envelope(ECHO),
				Map.of("traceparent", "00-" + TRACE + "-00f067aa0ba902b7-00"));
		assertThat(app.exchange().parentSpanId()).isEqualTo("00f067aa0ba902b7");
	}

	@ParameterizedTest
	@EnumSource
	void aFaultIsAFaultOnBothSides(Kind kind) {
		assertThatExceptionOfType(SoapFaultClientException.class)
			.isThrownBy(() -> Soap.call(template(app), kind.uri("shop.bean"), Soap.payload("SoldOut", "")));
		assertThat(app.exchanges(2)).allSatisfy((exchange) -> {
			assertThat(exchange.outcome()).isEqualTo(Outcome.FAULT);
			assertThat(exchange.fault()).isEqualTo(new Fault(Soap.senderCode(SoapVersion.SOAP_11), "Not possible"));
		});
		assertThat(app.exchange(2, Side.SERVER).error().type()).endsWith("SoldOutException");
	}

	@ParameterizedTest
	@EnumSource
	void eachDeliveryOfAMalformedMessageIsAnErrorWithoutItsSecret(Kind kind) throws JMSException {
		broker.send("shop.inline", kind, Soap.envelope("<password>hunter2secret</pass"), Map.of());
		broker.take(Broker.DEAD_LETTERS);
		assertThat(app.exchanges(Broker.DELIVERY_ATTEMPTS)).allSatisfy((exchange) -> {
			assertThat(exchange.outcome()).isEqualTo(Outcome.ERROR);
			assertThat(exchange.request().size()).isPositive();
			assertThat(exchange.toString()).doesNotContain("hunter2");
		});
	}

	@Test
	void aReplyThatCannotBeSentIsAnError() throws JMSException {
		broker.send("shop.unanswerable", Kind.TEXT_MESSAGE, Soap.envelope(ECHO), Map.of());
		broker.take(Broker.DEAD_LETTERS);
		assertThat(app.exchanges(Broker.DELIVERY_ATTEMPTS)).allSatisfy((exchange) -> {
			assertThat(exchange.outcome()).isEqualTo(Outcome.ERROR);
			assertThat(exchange.error().message()).contains("Reply queue is full");
		});
	}

	@Test
	void aMessageForNoEndpointIsAnError() {
		broker.send("shop.bean", Kind.TEXT_MESSAGE, Soap.envelope(Soap.payload("Unknown", "")), Map.of());
		assertThat(app.exchangeWithSpanAndTimer().error().type()).endsWith("NoEndpointFoundException");
	}

	@Test
	void aVoidEndpointIsAOneWaySuccess() {
		broker.send("shop.bean", Kind.TEXT_MESSAGE, Soap.envelope(Soap.payload("Notify", "")), Map.of());
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertThat(exchange.outcome()).isEqualTo(Outcome.SUCCESS);
		assertThat(exchange.pattern()).isEqualTo(ExchangePattern.ONE_WAY);
	}

	@Test
	void aReceiveTimeoutIsAnErrorAlthoughNothingIsThrown() {
		assertThat(Soap.call(impatient(), "jms:nobody", ECHO)).isNull();
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertThat(exchange.outcome()).isEqualTo(Outcome.ERROR);
		assertThat(exchange.error().type()).isEqualTo("ReplyTimeout");
		assertThat(exchange.sent()).isTrue();
	}

	@Test
	void aCallThatAsksForItsReplyElsewhereDoesNotTimeOut() {
		ActionCallback callback = new ActionCallback(URI.create("urn:place"));
		callback.setReplyTo(new EndpointReference(URI.create("jms:elsewhere")));
		Soap.call(impatient(), "jms:nobody", ECHO, callback);
		assertThat(app.exchange().outcome()).isEqualTo(Outcome.SUCCESS);
		assertThat(app.exchange().pattern()).isEqualTo(ExchangePattern.ONE_WAY);
	}

	@Test
	void aBrokerThatIsDownIsAnError() {
		try (ActiveMQConnectionFactory down = new ActiveMQConnectionFactory(
				"tcp://127.0.0.1:" + URI.create(Partner.nobody()).getPort())) {
			WebServiceTemplate template = app.template(new JmsMessageSender(down), Stack.SAAJ_11);
			assertThatExceptionOfType(WebServiceTransportException.class)
				.isThrownBy(() -> Soap.call(template, "jms:shop.bean", ECHO));
		}
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertThat(exchange.outcome()).isEqualTo(Outcome.ERROR);
		assertThat(exchange.error().type()).isEqualTo(JmsTransportException.class.getName());
		assertThat(exchange.sent()).isFalse();
	}

	@ParameterizedTest
	@EnumSource
	void theHeadersOfADestinationGoOutUnderLegalNamesAndAreMasked(Kind kind) throws JMSException {
		Soap.call(impatient(), kind.uri("bank.payments"), ECHO);
		Received request = broker.take("bank.payments");
		assertThat(request.properties()).containsEntry("X_Partner_Id", "partner-4711");
		assertThat(request.body()).contains(">acme</Client>");
		assertThat(app.exchange().request().headers()).containsEntry("X_Partner_Id", List.of("***"));
	}

	@Test
	void aDestinationWithoutPropagationGetsNoContext() throws JMSException {
		Soap.call(impatient(), "jms:strict", ECHO);
		assertThat(broker.take("strict").properties()).doesNotContainKeys("traceparent", "X_Partner_Id");
		assertThat(app.exchange().traceId()).isNotNull();
	}

	@ParameterizedTest
	@ValueSource(strings = { "X_Tenant", "X__dash__Tenant" })
	void aFieldIsReadFromAProperty(String property) throws JMSException {
		broker.call("shop.bean", Kind.BYTES_MESSAGE, Soap.envelope(ECHO), Map.of(property, "acme"));
		assertThat(app.exchange().fields()).containsEntry("tenant", "acme");
	}

	@ParameterizedTest
	@ValueSource(strings = { "Authorization", "X_Api_Key", "X__dash__Api__dash__Key", "X_Branch_Code",
			"X__dash__Branch__dash__Code" })
	void aSecretHeaderIsMaskedUnderItsPropertyName(String property) throws JMSException {
		broker.call("shop.bean", Kind.BYTES_MESSAGE, Soap.envelope(ECHO), Map.of(property, "opensesame"));
		assertThat(app.exchange().request().headers()).containsEntry(property, List.of("***"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "Echo", "Fail" })
	void theReplyCarriesTheTraceId(String operation) throws JMSException {
		Received reply = broker.call("shop.bean", Kind.TEXT_MESSAGE, Soap.envelope(Soap.payload(operation, "")),
				Map.of());
		assertThat(reply.properties()).containsEntry("X_Trace_Id", app.exchange().traceId());
	}

	@Test
	void aPropagatorWithHyphenatedNamesStillMakesOneTrace() {
		try (App b3 = broker.app("b3", "management.tracing.propagation.type=b3_multi",
				"soaptrace.messages.capture=all")) {
			Soap.call(template(b3), "jms:b3.bean", ECHO);
			SoapExchange server = b3.exchange(2, Side.SERVER);
			assertThat(server.request().headers()).containsKey("X_B3_TraceId").doesNotContainKey("traceparent");
			assertThat(server.parentSpanId()).isEqualTo(b3.exchange(2, Side.CLIENT).spanId());
		}
	}

	private static WebServiceTemplate template(App owner) {
		return owner.template(broker.sender(Duration.ofSeconds(20)), Stack.SAAJ_11);
	}

	private static WebServiceTemplate impatient() {
		return app.template(broker.sender(Duration.ofMillis(1)), Stack.SAAJ_11);
	}

}
