package dev.soaptrace.jaxws;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.headers.CallHeaders;
import dev.soaptrace.headers.CallHeadersProvider;
import dev.soaptrace.headers.HeaderScope;
import dev.soaptrace.jaxws.bank.Calls;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.ThreadProbe;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

/**
 * One contract for the clients of all three stacks.
 */
@ParameterizedClass
@EnumSource(Caller.class)
class ClientContractTests {

	private static final String KEY = "k-8c1f27d9e3";

	static final Partner partner = new Partner();

	static final Partner keyed = new Partner();

	static App plain;

	static App app;

	@Parameter
	Caller caller;

	/**
	 * The callers make a port for each call, so only one application may be running.
	 */
	@BeforeAll
	static void start() {
		plain = App.client();
		plain.context.stop();
		app = App.client(List.of(Provided.class), "soaptrace.messages.capture=all",
				"soaptrace.exclude-operations=Notify", "soaptrace.payload.fields.order=order",
				"soaptrace.payload.fields.status=status", "soaptrace.payload.failures.declined.when=status",
				"soaptrace.payload.failures.declined.is=declined", "soaptrace.destinations.bank.uri=" + keyed.uri(),
				"soaptrace.destinations.bank.propagation=both",
				"soaptrace.destinations.bank.transport-headers.X-Key=" + KEY,
				"soaptrace.destinations.bank.soap-headers[0]=<k:Licence xmlns:k='urn:keys'>" + KEY + "</k:Licence>");
	}

	private static App only(App wanted) {
		((wanted == app) ? plain : app).context.stop();
		wanted.context.start();
		return wanted.reset();
	}

	@AfterAll
	static void stop() {
		Stream.of(plain, app).forEach(App::close);
		Stream.of(partner, keyed).forEach(Partner::close);
	}

	@ParameterizedTest
	@EnumSource(Answer.class)
	void eachCallHasOneSpanOneSampleAndOneTrueRecord(Answer answer) {
		// CXF loses the callback of one in a hundred of these. EndingTests has that case.
		assumeFalse(this.caller == Caller.CXF_ASYNC && answer == Answer.REFUSED);
		only(plain);
		String uri = answer.at(partner);
		ThreadProbe thread = new ThreadProbe();
		String got = this.caller.pay(plain, uri);
		assertThat(thread.changes()).isEmpty();
		assertThat(got).startsWith((answer.outcome == Outcome.SUCCESS) ? "returns" : "throws");
		SoapExchange exchange = plain.exchangeWithSpanAndTimer();
		assertThat(exchange)
			.extracting(SoapExchange::outcome, SoapExchange::status, SoapExchange::operation, SoapExchange::namespace,
					SoapExchange::soapVersion, SoapExchange::uri, SoapExchange::transport, SoapExchange::pattern)
			.containsExactly(answer.outcome, answer.status, "Pay", "urn:shop", "1.1", uri, "http",
					ExchangePattern.REQUEST_REPLY);
		assertThat(exchange.action()).isEqualTo(this.caller.hasAction() ? "urn:shop:Pay" : null);
		assertThat(plain.soapSpans().get(0).getName()).isEqualTo("soap Pay");
		assertThat(exchange.fault()).isEqualTo(
				(answer.outcome == Outcome.FAULT) ? new Fault("{" + Soap.SOAP_11 + "}Client", "*** is wrong") : null);
		if (answer.outcome != Outcome.FAULT) {
			assertThat(exchange.error() != null).isEqualTo(exchange.failed());
		}
		assertThat(exchange + " " + plain.spans()).doesNotContain(Calls.PIN);
	}

	@Test
	void oneWayCallEndsWithIts202() {
		this.caller.tell(only(plain), partner.answer(Answer.ACCEPTED).uri());
		assertThat(plain.exchangeWithSpanAndTimer())
			.extracting(SoapExchange::operation, SoapExchange::outcome, SoapExchange::status, SoapExchange::pattern)
			.containsExactly("Notify", Outcome.SUCCESS, 202, ExchangePattern.ONE_WAY);
	}

	@Test
	void spanIsAChildOfTheCallersAndThePartnerGetsIt() {
		Observation outer = Observation.start("outer", only(plain).bean(ObservationRegistry.class));
		outer.scoped(() -> this.caller.pay(plain, Answer.OK.at(partner)));
		outer.stop();
		SoapExchange exchange = plain.exchange();
		assertThat(plain.span(exchange.parentSpanId()).getName()).isEqualTo("outer");
		assertThat(partner.request().header("traceparent")).singleElement()
			.asString()
			.contains(exchange.traceId() + "-" + exchange.spanId());
		assertThat(partner.request().text()).doesNotContain("traceparent");
	}

	@Test
	void destinationGetsItsHeadersAndNobodyElseDoes() {
		this.caller.pay(only(app), keyed
			.answer(Answer.soap(500, Soap.fault(org.springframework.ws.soap.SoapVersion.SOAP_11, KEY + " has expired")))
			.uri());
		SoapExchange exchange = app.exchange();
		assertThat(keyed.request().header("X-Key")).containsExactly(KEY);
		assertThat(keyed.request().text()).containsOnlyOnce(KEY)
			.containsOnlyOnce(exchange.traceId() + "-" + exchange.spanId());
		assertThat(exchange.partner()).isEqualTo("bank");
		assertThat(exchange.fault().reason()).isEqualTo("*** has expired");
		assertThat(exchange.toString()).doesNotContain(KEY);
		this.caller.pay(app, Answer.OK.at(partner));
		assertThat(partner.request().comparable()).doesNotContain(KEY);
	}

	@Test
	void scopesAndProvidersAreAskedOnTheCallersThread() {
		only(app);
		try (HeaderScope scope = CallHeaders.none()
			.transport("X-Case", "7")
			.soapText(new QName("urn:keys", "Case"), "a<b")
			.open()) {
			this.caller.pay(app, partner.answer(Answer.soap(200, Answer.paid("paid"), "X-Left: 3")).uri());
			assertThat(scope.replyTransportHeader("x-left")).contains("3");
		}
		assertThat(partner.request().header("X-Case")).containsExactly("7");
		assertThat(partner.request().header("X-Thread")).containsExactly(Thread.currentThread().getName());
		assertThat(partner.request().text()).containsOnlyOnce(">a&lt;b<");
	}

	@Test
	void providerThatThrowsFailsTheCallUnsent() {
		assertThat(this.caller.pay(only(app), Answer.OK.at(partner) + "/locked")).startsWith("throws");
		assertThat(app.exchangeWithSpanAndTimer().error().message()).contains("No token");
		assertThat(app.exchange().sent()).isFalse();
		assertThat(partner.requests()).isEmpty();
	}

	@Test
	void messagesAreCapturedMaskedAndSearched() {
		assertThat(this.caller.pay(only(app), partner.answer(Answer.soap(200, Answer.paid("declined"))).uri()))
			.contains("declined");
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertThat(exchange.request().body()).isEqualTo(partner.request().text().replace(Calls.PIN, "***"));
		assertThat(exchange.request().contentType())
			.isEqualToIgnoringCase(partner.request().header("Content-Type").get(0));
		assertThat(exchange.response().body()).isEqualTo(Answer.paid("declined"));
		assertThat(exchange.response().truncated()).isFalse();
		assertThat(exchange.fields()).isEqualTo(Map.of("order", "4711", "status", "declined"));
		assertThat(exchange.fault().code()).isEqualTo("declined");
	}

	@Test
	void longReplyIsCut() {
		this.caller.pay(only(app), Answer.LARGE.at(partner));
		assertThat(app.exchange().outcome()).isEqualTo(Outcome.SUCCESS);
		assertThat(app.exchange().response().truncated()).isTrue();
		assertThat(app.exchange().response().body()).contains("<status>paid paid").hasSizeBetween(16_000, 16_384);
	}

	@Test
	void excludedOperationGetsItsHeadersAndNoRecord() {
		this.caller.tell(only(app), keyed.answer(Answer.ACCEPTED).uri());
		assertThat(keyed.request().header("X-Key")).containsExactly(KEY);
		assertThat(app.exchanges()).isEmpty();
		assertThat(app.soapSpans()).isEmpty();
	}

	static class Provided implements CallHeadersProvider {

		@Override
		public CallHeaders headersFor(URI uri) {
			Assert.state(!uri.getPath().endsWith("locked"), "No token");
			return CallHeaders.none().transport("X-Thread", Thread.currentThread().getName());
		}

	}

}
