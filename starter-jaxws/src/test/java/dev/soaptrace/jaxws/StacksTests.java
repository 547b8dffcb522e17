package dev.soaptrace.jaxws;

import java.io.BufferedReader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;

import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;

import dev.soaptrace.exchange.AttachmentSummary;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.jaxws.bank.Bank;
import dev.soaptrace.jaxws.bank.Calls;
import dev.soaptrace.jaxws.bank.CxfBank;
import dev.soaptrace.jaxws.bank.JaxWsStack;
import dev.soaptrace.jaxws.bank.Zeros;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Partner.Reply;
import dev.soaptrace.testing.Soap;
import io.opentelemetry.sdk.trace.data.SpanData;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.soap.SOAPMessage;
import jakarta.xml.ws.BindingProvider;
import jakarta.xml.ws.Dispatch;
import jakarta.xml.ws.Response;
import jakarta.xml.ws.Service;
import jakarta.xml.ws.handler.MessageContext;
import jakarta.xml.ws.soap.AddressingFeature;
import jakarta.xml.ws.soap.MTOMFeature;
import jakarta.xml.ws.spi.ServiceDelegate;
import org.apache.cxf.transport.common.gzip.GZIPFeature;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

import org.springframework.ws.soap.SoapVersion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/**
 * What only JAX-WS has, on both of its stacks.
 */
@ParameterizedClass
@EnumSource(JaxWsStack.class)
class StacksTests {

	private static final String KEY = "k-8c1f27d9e3";

	static final Partner partner = new Partner();

	static final Partner keyed = new Partner();

	static final Map<JaxWsStack, Bank> early = new EnumMap<>(JaxWsStack.class);

	static App app;

	@Parameter
	JaxWsStack stack;

	@BeforeAll
	static void start() {
		Stream.of(JaxWsStack.values()).forEach((stack) -> early.put(stack, stack.port(partner.uri())));
		app = App.server(List.of(CxfBank.class), "soaptrace.messages.capture=all", "soaptrace.exclude-operations=Ping",
				"soaptrace.destinations.bank.uri=" + keyed.uri(), "soaptrace.destinations.bank.propagation=both",
				"soaptrace.destinations.bank.transport-headers.X-Key=" + KEY,
				"soaptrace.destinations.bank.soap-headers[0]=<k:Licence xmlns:k='urn:keys'>" + KEY + "</k:Licence>");
	}

	@AfterAll
	static void stop() {
		app.close();
		Stream.of(partner, keyed).forEach(Partner::close);
	}

	@BeforeEach
	void reset() {
		app.reset();
		Stream.of(partner, keyed).forEach(Answer.OK::at);
	}

	@Test
	void portFromBeforeTheStartIsTraced() throws Exception {
		assertThat(early.get(this.stack).pay("4711", Calls.PIN)).isEqualTo("paid");
		assertThat(app.exchangeWithSpanAndTimer().operation()).isEqualTo("Pay");
	}

	@ParameterizedTest
	@CsvSource({ "UNWRITABLE, It cannot be written", "FATAL, ", "FAILED_BY_HANDLER, Not signed" })
	void requestThatCannotBeMadeIsAnError(Calls way, String message) {
		way.outcome(this.stack, partner.uri());
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertThat(exchange).extracting(SoapExchange::outcome, SoapExchange::operation)
			.containsExactly(Outcome.ERROR, "Pay");
		assertThat(exchange.error().toString()).contains(Objects.requireNonNullElse(message, "StackOverflowError"));
	}

	@Test
	void emptyReplyIsAnErrorWhereTheCallerGetsOne() {
		assertThat(Calls.PORT.outcome(this.stack, partner.answer(Answer.EMPTY).uri())).startsWith("throws");
		assertThat(app.exchangeWithSpanAndTimer().outcome()).isEqualTo(Outcome.ERROR);
	}

	@Test
	void keysDoNotStayInWhatTheApplicationUsesAgain() throws Exception {
		Dispatch<SOAPMessage> dispatch = this.stack.dispatch(keyed.uri(), SOAPMessage.class, Service.Mode.MESSAGE);
		JaxWsStack.context(dispatch)
			.put(MessageContext.HTTP_REQUEST_HEADERS, new TreeMap<>(Map.of("X-Own", List.of("mine"))));
		JaxWsStack.context(dispatch).put(org.apache.cxf.headers.Header.HEADER_LIST, new ArrayList<>());
		SOAPMessage message = Calls.saaj();
		dispatch.invoke(message);
		JaxWsStack.at(partner.uri(), dispatch).invoke(message);
		assertThat(keyed.request().text()).contains(KEY);
		assertThat(partner.request().comparable()).contains("<order>4711").doesNotContain(KEY, "traceparent");
		assertThat(partner.request().header("X-Own")).containsExactly("mine");
		assertThat(partner.request().header("traceparent")).singleElement()
			.asString()
			.contains(app.exchanges(2).get(1).spanId());
	}

	@Test
	void headersOfTheApplicationWinAndAHandlersOwnMapKeepsOurs() throws Exception {
		Dispatch<Source> dispatch = JaxWsStack
			.handled(this.stack.dispatch(keyed.uri(), Source.class, Service.Mode.MESSAGE), (context) -> {
				context.put(MessageContext.HTTP_REQUEST_HEADERS, new HashMap<>(Map.of("x-key", List.of("mine"))));
				return true;
			});
		dispatch.invoke(new StreamSource(new StringReader(
				Soap.envelope(SoapVersion.SOAP_11, "<Licence xmlns='urn:keys'>mine</Licence>", Calls.PAY))));
		assertThat(keyed.request().header("X-Key")).containsExactly("mine");
		assertThat(keyed.request().header("traceparent")).hasSize(1);
		assertThat(keyed.request().text()).contains(">mine<").doesNotContain(KEY);
	}

	@Test
	void keysDoNotFollowACallThatAHandlerSendsElsewhere() throws Exception {
		// CXF has chosen its conduit before the handlers run.
		assumeTrue(this.stack == JaxWsStack.METRO);
		for (List<Partner> route : List.of(List.of(keyed, partner), List.of(partner, keyed))) {
			JaxWsStack.handled(this.stack.port(route.get(0).uri()), (context) -> {
				context.put(BindingProvider.ENDPOINT_ADDRESS_PROPERTY, route.get(1).uri());
				return true;
			}).pay("4711", Calls.PIN);
		}
		assertThat(partner.request().comparable()).doesNotContain(KEY);
		assertThat(keyed.request().header("X-Key")).containsExactly(KEY);
		assertThat(keyed.request().text()).contains(KEY);
		assertThat(app.exchanges(2)).extracting(SoapExchange::uri).containsExactly(partner.uri(), keyed.uri());
	}

	@Test
	void multipartKeepsOurHeadersWhenAHandlerReplacesTheMap() throws Exception {
		JaxWsStack.handled(this.stack.port(keyed.uri(), new MTOMFeature()), (context) -> {
			context.put(MessageContext.HTTP_REQUEST_HEADERS, new HashMap<>(Map.of("X-Own", List.of("mine"))));
			return true;
		}).pay("4711", Calls.PIN);
		assertThat(keyed.request().header("X-Key")).containsExactly(KEY);
		assertThat(app.exchange().request().headers().toString()).contains("mine");
	}

	@Test
	void oneWayCallThatAHandlerFailsIsAnError() {
		Bank port = JaxWsStack.handled(this.stack.port(partner.uri()), (context) -> {
			throw new IllegalStateException("Not signed");
		});
		catchThrowable(() -> port.tell("4711"));
		assertThat(app.exchangeWithSpanAndTimer().outcome()).isEqualTo(Outcome.ERROR);
	}

	@Test
	void valueThatTheStacksValidatorRefusesIsNotQuoted() {
		// Metro's exception quotes nothing.
		assumeTrue(this.stack == JaxWsStack.CXF);
		Bank port = this.stack.port(partner.uri());
		JaxWsStack.context(port).put("schema-validation-enabled", true);
		assertThatRuntimeException().isThrownBy(() -> port.pay("4711", Calls.PIN)).withMessageContaining(Calls.PIN);
		assertThat(app.exchange().error().message()).contains("cvc-pattern-valid", "***");
		assertThat(app.exchange() + " " + app.spans()).doesNotContain(Calls.PIN);
	}

	@Test
	void reasonIsHiddenWhereOnlyCiphertextHasPassed() {
		Dispatch<Source> dispatch = this.stack.dispatch(Answer.FAULT.at(partner), Source.class, Service.Mode.PAYLOAD);
		assertThatRuntimeException().isThrownBy(() -> dispatch
			.invoke(new StreamSource(new StringReader("<EncryptedData xmlns='http://www.w3.org/2001/04/xmlenc#'/>"))));
		assertThat(app.exchange().fault()).isEqualTo(new Fault("{" + Soap.SOAP_11 + "}Client", "***"));
	}

	@Test
	void dispatchOfAServiceThatHasAPortEnds() {
		ServiceDelegate service = this.stack.service();
		service.getPort(Bank.PORT, Bank.class);
		JaxWsStack.at(partner.uri(), service.createDispatch(Bank.PORT, Source.class, Service.Mode.PAYLOAD))
			.invoke(new StreamSource(new StringReader(Calls.PAY)));
		assertThat(app.exchangeWithSpanAndTimer().outcome()).isEqualTo(Outcome.SUCCESS);
	}

	@Test
	void dispatchIsNamedByItsPayloadWhateverItsSource() throws Exception {
		Dispatch<Source> dispatch = this.stack.dispatch(partner.uri(), Source.class, Service.Mode.PAYLOAD);
		dispatch.invoke(new StreamSource(new StringReader(Soap.payload("Ping", ""))));
		dispatch.invoke(new StreamSource(new BufferedReader(new StringReader(Calls.PAY))));
		Dispatch<Object> jaxb = JaxWsStack.at(partner.uri(),
				this.stack.service()
					.createDispatch(Bank.PORT, JAXBContext.newInstance(Bank.Pay.class, Bank.PayResponse.class),
							Service.Mode.PAYLOAD));
		assertThat(jaxb.invoke(new Bank.Pay())).isInstanceOf(Bank.PayResponse.class);
		assertThat(app.exchanges(2)).extracting(SoapExchange::operation).containsExactly("Pay", "Pay");
		assertThat(app.soapSpans()).extracting(SpanData::getName).containsExactly("soap Pay", "soap Pay");
	}

	@Test
	void soap12HasItsActionAndSubcodes() {
		partner.answer(Reply.bytes(500, "application/soap+xml",
				Soap.fault(SoapVersion.SOAP_12, "No")
					.replace("</e:Value>",
							"</e:Value><e:Subcode><e:Value xmlns:b='urn:bank'>b:Late</e:Value></e:Subcode>")
					.getBytes(StandardCharsets.UTF_8)));
		Bank port = JaxWsStack.at(partner.uri(), this.stack.service().getPort(Bank.PORT_12, Bank.class));
		assertThatRuntimeException().isThrownBy(() -> port.pay("4711", Calls.PIN));
		assertThat(app.exchange()).extracting(SoapExchange::soapVersion, SoapExchange::action, SoapExchange::fault)
			.containsExactly("1.2", "urn:shop:Pay",
					new Fault("{" + Soap.SOAP_12 + "}Sender", "No", List.of("{urn:bank}Late")));
	}

	@Test
	void addressingIsRecorded() throws Exception {
		this.stack.port(partner.uri(), new AddressingFeature()).pay("4711", Calls.PIN);
		assertThat(partner.request().text()).contains(">" + app.exchange().addressing().messageId() + "<");
	}

	@Test
	void handlersRunInsideTheSpan() throws Exception {
		Queue<String> seen = new ConcurrentLinkedQueue<>();
		JaxWsStack.handled(this.stack.port(partner.uri()), (context) -> seen.add(MDC.get("spanId")))
			.payAsync("4711", Calls.PIN)
			.get();
		assertThat(seen).containsExactly(app.exchange().spanId());
	}

	@Test
	void asynchronousCallDoesNotWaitAndEndsWhenCancelled() throws Exception {
		CountDownLatch cancelled = new CountDownLatch(1);
		partner.answer((request, socket) -> {
			await().until(() -> cancelled.getCount() == 0);
			Answer.soap(200, Answer.paid("paid")).write(request, socket);
		});
		Response<Bank.PayResponse> response = this.stack.port(partner.uri()).payAsync("4711", Calls.PIN);
		await().until(() -> partner.requests().size() == 1);
		assertThat(response.cancel(false)).isTrue();
		cancelled.countDown();
		assertThat(app.exchangeWithSpanAndTimer().error().type()).isEqualTo("Cancelled");
	}

	@Test
	void gzipIsCapturedAsText() throws Exception {
		Bank port = (this.stack == JaxWsStack.CXF) ? this.stack.port(app.uri("/services/bank"), forcedGzip())
				: this.stack.port(app.uri("/services/bank"));
		if (this.stack == JaxWsStack.METRO) {
			JaxWsStack.context(port)
				.put(MessageContext.HTTP_REQUEST_HEADERS,
						Map.of("Content-Encoding", List.of("gzip"), "Accept-Encoding", List.of("gzip")));
		}
		port.pay("4711 ".repeat(400), Calls.PIN);
		assertThat(app.exchanges(2)).allSatisfy((exchange) -> {
			assertThat(exchange.request().body()).contains("<pin>***</pin>").endsWith("Envelope>");
			assertThat(exchange.response().body()).contains("paid 4711").endsWith("Envelope>");
			assertThat(exchange.request().headers().toString() + exchange.response().headers())
				.containsIgnoringCase("Content-Encoding=[gzip]");
		});
	}

	private static GZIPFeature forcedGzip() {
		GZIPFeature gzip = new GZIPFeature();
		gzip.setForce(true);
		return gzip;
	}

	/**
	 * The heap of these tests has 256 MB, and holds client and server.
	 */
	@ParameterizedTest
	@ValueSource(longs = { 3_000, 200L << 20 })
	void attachmentStreamsAndIsListed(long size) {
		assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(256L << 20);
		Bank port = this.stack.port(app.uri("/services/files"), new MTOMFeature());
		JaxWsStack.context(port).put("com.sun.xml.ws.transport.http.client.streaming.chunk.size", 65536);
		assertThat(Zeros.count(port.store(Zeros.of(size)))).isEqualTo(size);
		assertThat(app.exchanges(2)).allSatisfy((exchange) -> {
			assertThat(exchange.outcome()).isEqualTo(Outcome.SUCCESS);
			assertThat(exchange.request().body()).contains("Include").endsWith("Envelope>");
			assertThat(exchange.response().body()).contains("Include").endsWith("Envelope>");
			assertThat(exchange.request().attachments()).extracting(AttachmentSummary::size).containsExactly(size);
		});
	}

}
