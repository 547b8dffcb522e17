package dev.soaptrace.jaxws;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.headers.SoapFields;
import dev.soaptrace.jaxws.bank.Bank;
import dev.soaptrace.jaxws.bank.Calls;
import dev.soaptrace.jaxws.bank.CxfBank;
import dev.soaptrace.jaxws.bank.Teller;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import dev.soaptrace.testing.ThreadProbe;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.annotation.RequestPayload;
import org.springframework.ws.server.endpoint.annotation.ResponsePayload;
import org.springframework.ws.soap.SoapVersion;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * One contract for the endpoints of Spring WS and CXF, side by side in one application.
 */
@ParameterizedClass
@ValueSource(strings = { "/ws", "/services/bank" })
class ServerContractTests {

	private static final String TENANT = "X-Tenant: blue";

	private static final String TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";

	private static final String PARENT = "00-" + TRACE + "-00f067aa0ba902b7-01";

	static App app;

	@Parameter
	String path;

	private final Queue<String> seen = new ConcurrentLinkedQueue<>();

	@BeforeAll
	static void start() {
		app = App.server(List.of(CxfBank.class, SpringBank.class, ThreadProbe.OnRequests.class),
				"soaptrace.messages.capture=all", "soaptrace.server.trace-id-header=X-Trace",
				"soaptrace.server.fields.tenant.transport-header=X-Tenant",
				"soaptrace.server.fields.tenant.soap-header={urn:keys}Tenant",
				"soaptrace.server.fields.tenant.required=true", "soaptrace.payload.fields.order=order",
				"soaptrace.payload.failures.declined.when=status", "soaptrace.payload.failures.declined.is=paid late");
	}

	@AfterAll
	static void stop() {
		app.close();
	}

	@BeforeEach
	void reset() {
		app.reset().bean(Teller.class).onCall = () -> this.seen
			.add(SoapFields.all() + " " + MDC.get("tenant") + " " + MDC.get("spanId"));
	}

	private HttpMessage post(String envelope, String... headers) {
		HttpMessage reply = app.post(this.path, Stack.SAAJ_11, envelope, headers);
		assertThat(ThreadProbe.OnRequests.next(app)).isEmpty();
		return reply;
	}

	private static String pay(String order) {
		return Soap.envelope(Calls.PAY.replace("4711", order));
	}

	@Test
	void callIsRecordedMaskedAndCurrentInItsEndpoint() {
		HttpMessage reply = post(pay("4711"), TENANT, "traceparent: " + PARENT, "SOAPAction: \"\"");
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertThat(exchange)
			.extracting(SoapExchange::outcome, SoapExchange::status, SoapExchange::operation, SoapExchange::soapVersion,
					SoapExchange::uri, SoapExchange::traceId, SoapExchange::fields)
			.containsExactly(Outcome.SUCCESS, 200, "Pay", "1.1", "http://localhost" + this.path, TRACE,
					Map.of("tenant", "blue", "order", "4711"));
		assertThat(exchange.endpoint()).matches(".*(Teller|SpringBank)#pay");
		assertThat(app.soapSpans().get(0).getName()).isEqualTo("soap Pay");
		assertThat(app.span(exchange.parentSpanId()).getName()).startsWith("http post");
		assertThat(this.seen).containsExactly("{tenant=blue} blue " + exchange.spanId());
		assertThat(reply.header("X-Trace")).containsExactly(TRACE);
		assertThat(exchange.request().body()).isEqualTo(pay("4711").replace(Calls.PIN, "***"));
		assertThat(exchange.response().body()).isEqualTo(reply.text());
	}

	@ParameterizedTest
	@CsvSource({ "refused, *** has no funds, Declined", "broken, The ledger is locked, IllegalStateException" })
	void exceptionIsAFaultWithItsCause(String order, String reason, String type) {
		HttpMessage reply = post(pay(order), TENANT);
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertThat(exchange.status()).isEqualTo(reply.status()).isEqualTo(500);
		assertThat(exchange.fault()).isEqualTo(new Fault("{" + Soap.SOAP_11 + "}Server", reason));
		assertThat(exchange.error().type()).endsWith(type);
		assertThat(exchange.response().body()).isEqualTo(reply.text().replace(Calls.PIN, "***"));
		assertThat(reply.header("X-Trace")).containsExactly(exchange.traceId());
	}

	@Test
	void failureRuleMakesAFaultOfA200() {
		assertThat(post(pay("late"), TENANT).status()).isEqualTo(200);
		assertThat(app.exchangeWithSpanAndTimer().fault().code()).isEqualTo("declined");
	}

	@Test
	void replyThatCannotBeWrittenFails() {
		HttpMessage reply = post(pay("unwritable"), TENANT);
		assertThat(app.exchangeWithSpanAndTimer().failed()).isTrue();
		assertThat(app.exchange().status()).isEqualTo(reply.status());
	}

	@Test
	void unknownOperationFailsAndNamesNoMetric() {
		HttpMessage reply = post(Soap.envelope(Soap.payload("MadeUp", "")), TENANT);
		assertThat(app.exchangeWithSpanAndTimer())
			.extracting(SoapExchange::outcome, SoapExchange::status, SoapExchange::operation, SoapExchange::endpoint)
			.containsExactly(Outcome.ERROR, reply.status(), "MadeUp", null);
		assertThat(app.timers(Side.SERVER).iterator().next().getId().toString()).doesNotContain("MadeUp");
	}

	@ParameterizedTest
	@ValueSource(strings = { "", "<e:Env", "<a/>", "cut" })
	void malformedRequestFails(String text) {
		String body = "cut".equals(text) ? pay("4711").substring(0, pay("4711").indexOf("</s:Pay>")) : text;
		HttpMessage reply = post(body, TENANT);
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertThat(exchange.outcome()).isEqualTo(Outcome.ERROR);
		assertThat(exchange.status()).isEqualTo(reply.status());
		assertThat(exchange.toString()).doesNotContain(Calls.PIN);
		assertThat(this.seen).isEmpty();
	}

	@Test
	void oneWayCallEndsAfterItsEndpoint() {
		HttpMessage reply = post(Soap.envelope(Soap.payload("Notify", "<order>4711</order>")), TENANT);
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertThat(exchange).extracting(SoapExchange::outcome, SoapExchange::status, SoapExchange::pattern)
			.containsExactly(Outcome.SUCCESS, 202, ExchangePattern.ONE_WAY);
		assertThat(this.seen).containsExactly("{tenant=blue} blue " + exchange.spanId());
		assertThat(reply.header("X-Trace")).containsExactly(exchange.traceId());
	}

	@Test
	void oneWayCallThatFailsIsRecordedSo() {
		HttpMessage reply = post(Soap.envelope(Soap.payload("Notify", "<order>broken</order>")), TENANT);
		assertThat(app.exchangeWithSpanAndTimer().error().message()).isEqualTo("The ledger is locked");
		assertThat(app.exchange().status()).isEqualTo(reply.status());
	}

	@Test
	void soapHeadersCarryFieldsAndTheTrace() {
		String headers = "<k:Tenant xmlns:k='urn:keys' e:mustUnderstand='1'>red</k:Tenant><traceparent xmlns='https://www.w3.org/TR/trace-context/'>"
				+ PARENT + "</traceparent>";
		assertThat(post(Soap.envelope(SoapVersion.SOAP_11, headers, Calls.PAY)).status()).isEqualTo(200);
		assertThat(app.exchange().fields()).containsEntry("tenant", "red");
		assertThat(app.exchange().traceId()).isEqualTo(TRACE);
		assertThat(app.exchange().parentSpanId()).isEqualTo("00f067aa0ba902b7");
	}

	@ParameterizedTest
	@ValueSource(strings = { "", "<Tenant xmlns='urn:keys' e:actor='urn:gateway'>red</Tenant>",
			"<Tenant xmlns='urn:keys'>red</Tenant><Tenant xmlns='urn:keys'>blue</Tenant>" })
	void requestWithoutOneValueForARequiredFieldIsRefused(String headers) {
		assertThat(post(Soap.envelope(SoapVersion.SOAP_11, headers, Calls.PAY)).text()).contains("tenant");
		assertThat(app.exchangeWithSpanAndTimer().fault().code()).isEqualTo("{" + Soap.SOAP_11 + "}Client");
		assertThat(this.seen).isEmpty();
	}

	@Endpoint
	static class SpringBank {

		private final Teller teller;

		SpringBank(Teller teller) {
			this.teller = teller;
		}

		@PayloadRoot(namespace = Bank.NS, localPart = "Pay")
		@ResponsePayload
		Bank.PayResponse pay(@RequestPayload Bank.Pay request) throws Bank.Declined {
			Bank.PayResponse response = new Bank.PayResponse();
			response.setStatus(this.teller.pay(request.getOrder(), request.getPin()));
			return response;
		}

		@PayloadRoot(namespace = Bank.NS, localPart = "Notify")
		void tell(@RequestPayload Bank.Notify request) {
			this.teller.tell(request.getOrder());
		}

	}

}
