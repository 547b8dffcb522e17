package dev.soaptrace.jaxws;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import javax.xml.transform.Source;

import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Failure;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.headers.SoapFields;
import dev.soaptrace.jaxws.bank.Bank;
import dev.soaptrace.jaxws.bank.Calls;
import dev.soaptrace.jaxws.bank.CxfBank;
import dev.soaptrace.jaxws.bank.JaxWsStack;
import dev.soaptrace.jaxws.bank.Teller;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import io.micrometer.observation.ObservationRegistry;
import io.opentelemetry.sdk.trace.data.SpanData;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.xml.ws.Provider;
import jakarta.xml.ws.WebServiceProvider;
import org.apache.cxf.Bus;
import org.apache.cxf.BusFactory;
import org.apache.cxf.bus.extension.ExtensionManagerBus;
import org.apache.cxf.continuations.Continuation;
import org.apache.cxf.continuations.ContinuationProvider;
import org.apache.cxf.continuations.SuspendedInvocationException;
import org.apache.cxf.endpoint.Server;
import org.apache.cxf.feature.Feature;
import org.apache.cxf.frontend.ClientProxy;
import org.apache.cxf.jaxrs.JAXRSServerFactoryBean;
import org.apache.cxf.jaxrs.client.WebClient;
import org.apache.cxf.jaxws.EndpointImpl;
import org.apache.cxf.jaxws.JaxWsProxyFactoryBean;
import org.apache.cxf.message.Message;
import org.apache.cxf.phase.AbstractPhaseInterceptor;
import org.apache.cxf.phase.Phase;
import org.apache.cxf.phase.PhaseInterceptorChain;
import org.apache.cxf.tracing.micrometer.ObservationClientFeature;
import org.apache.cxf.tracing.micrometer.ObservationFeature;
import org.apache.cxf.transport.http.HTTPConduit;
import org.apache.cxf.ws.addressing.WSAddressingFeature;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

import org.springframework.util.Assert;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.xml.transform.StringSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;
import static org.awaitility.Awaitility.await;

/**
 * The many ways to set CXF up.
 */
class CxfFeaturesTests {

	static final Partner partner = new Partner();

	static App app;

	private final Deque<AutoCloseable> made = new ArrayDeque<>();

	@BeforeAll
	static void start() {
		app = App.server(List.of(CxfBank.class), "soaptrace.server.fields.tenant.transport-header=X-Tenant",
				"soaptrace.destinations.bank.uri=" + partner.uri() + "/keyed",
				"soaptrace.destinations.bank.transport-headers.X-Key=k-8c1f27d9e3");
	}

	@AfterAll
	static void stop() {
		app.close();
		partner.close();
	}

	@BeforeEach
	void reset() {
		app.reset().bean(Teller.class).onCall = () -> {
		};
		Answer.OK.at(partner);
	}

	@AfterEach
	void close() throws Exception {
		while (!this.made.isEmpty()) {
			this.made.pop().close();
		}
	}

	private static Bank port(Bus bus, String uri, Feature... features) {
		JaxWsProxyFactoryBean factory = new JaxWsProxyFactoryBean();
		factory.setBus(bus);
		factory.setAddress(uri);
		factory.setFeatures(List.of(features));
		return factory.create(Bank.class);
	}

	private void publish(Object implementor, String path, Consumer<EndpointImpl> setUp) {
		EndpointImpl endpoint = new EndpointImpl(app.bean(Bus.class), implementor);
		setUp.accept(endpoint);
		endpoint.publish(path);
		this.made.push(endpoint);
	}

	private static HttpMessage post(String path, String envelope) {
		return app.post("/services" + path, Stack.SAAJ_11, envelope, "X-Tenant: blue");
	}

	private static AbstractPhaseInterceptor<Message> in(String phase, Consumer<Message> work) {
		return new AbstractPhaseInterceptor<>(phase) {

			@Override
			public void handleMessage(Message message) {
				work.accept(message);
			}

		};
	}

	@Test
	void busOfOnesOwnIsTracedEvenWithItsListsReplaced() throws Exception {
		Bus bus = BusFactory.newInstance().createBus();
		this.made.push(() -> bus.shutdown(true));
		Bank port = port(bus, partner.uri());
		((ExtensionManagerBus) bus).setInInterceptors(List.of());
		((ExtensionManagerBus) bus).setOutInterceptors(List.of());
		port.pay("4711", Calls.PIN);
		assertThat(app.exchangeWithSpanAndTimer()).extracting(SoapExchange::operation, SoapExchange::status)
			.containsExactly("Pay", 200);
	}

	@Test
	void cxfsOwnObservationsDoNotCountTwice() throws Exception {
		ObservationRegistry registry = app.bean(ObservationRegistry.class);
		publish(new Teller(), "/observed", (endpoint) -> endpoint.getFeatures().add(new ObservationFeature(registry)));
		port(app.bean(Bus.class), app.uri("/services/observed"), new ObservationClientFeature(registry)).pay("4711",
				Calls.PIN);
		app.exchanges(2);
		await().untilAsserted(() -> assertThat(app.spans()).extracting(SpanData::getName)
			.map((name) -> name.replaceAll("^(http post).*", "$1"))
			.containsExactlyInAnyOrder("soap Pay", "soap Pay", "http post"));
	}

	@Test
	void restAndWsdlRequestsAreLeftAlone() {
		JAXRSServerFactoryBean factory = new JAXRSServerFactoryBean();
		factory.setBus(app.bean(Bus.class));
		factory.setAddress("/rest");
		factory.setServiceBean(new Echo());
		Server server = factory.create();
		this.made.push(server::destroy);
		assertThat(WebClient.create(app.uri("/services/rest")).type("text/xml").post("<a/>", String.class))
			.isEqualTo("<a/>");
		WebClient.create(partner.uri() + "/keyed").post("<a/>").close();
		assertThat(partner.request().headers()).noneMatch((header) -> header.matches("(?i)(x-key|traceparent).*"));
		assertThat(app.get("/services/bank?wsdl").text()).contains("BankService");
		assertThat(app.exchanges()).isEmpty();
	}

	@Test
	void keyDoesNotFollowACallThatAnInterceptorSendsElsewhere() throws Exception {
		Bank port = port(app.bean(Bus.class), partner.uri() + "/keyed");
		ClientProxy.getClient(port)
			.getOutInterceptors()
			.add(in(Phase.POST_LOGICAL, (message) -> message.put(Message.ENDPOINT_ADDRESS, partner.uri())));
		port.pay("4711", Calls.PIN);
		assertThat(partner.request().header("X-Key")).isEmpty();
		assertThat(app.exchange().uri()).isEqualTo(partner.uri());
	}

	@ParameterizedTest
	@ValueSource(strings = { Phase.PRE_LOGICAL, Phase.WRITE, Phase.SETUP_ENDING })
	void interceptorThatThrowsEndsTheCall(String phase) {
		Bank port = port(app.bean(Bus.class), partner.uri());
		ClientProxy.getClient(port).getOutInterceptors().add(in(phase, (message) -> Assert.state(false, "Not today")));
		assertThatRuntimeException().isThrownBy(() -> port.pay("4711", Calls.PIN));
		assertThat(app.exchangeWithSpanAndTimer().error())
			.isEqualTo(new Failure(IllegalStateException.class.getName(), "Not today"));
	}

	@Test
	void callThatCxfForgetsEndsAtItsDeadline() {
		Bank port = JaxWsStack.impatient(port(app.bean(Bus.class), partner.uri()));
		ClientProxy.getClient(port)
			.getOutInterceptors()
			.add(in(Phase.WRITE, (message) -> message.getInterceptorChain().abort()));
		Future<?> never = port.payAsync("4711", Calls.PIN);
		await().until(() -> !app.exchanges().isEmpty());
		assertThat(app.exchangeWithSpanAndTimer().error().type()).isEqualTo("ReplyTimeout");
		assertThat(never).isNotDone();
	}

	@Test
	void everyRefusedAsynchronousCallEnds() {
		Bank port = JaxWsStack.impatient(port(app.bean(Bus.class), Partner.nobody()));
		IntStream.range(0, 200).forEach((i) -> port.payAsync("4711", Calls.PIN));
		await().atMost(Duration.ofSeconds(30)).until(() -> app.exchanges().size() >= 200);
		assertThat(app.exchanges(200)).extracting(SoapExchange::outcome).containsOnly(Outcome.ERROR);
	}

	@Test
	void providersFaultInA200IsAFaultAndItsNamesAreNotTrusted() {
		publish(new Anything(), "/any", (endpoint) -> {
		});
		HttpMessage reply = post("/any", Soap.envelope(Soap.payload("MadeUp", "")));
		assertThat(app.exchangeWithSpanAndTimer())
			.extracting(SoapExchange::operation, SoapExchange::status, SoapExchange::fault, SoapExchange::endpoint)
			.containsExactly("MadeUp", reply.status(), new Fault("{" + Soap.SOAP_11 + "}Client", "No"),
					Anything.class.getName());
		assertThat(app.timers(Side.SERVER).iterator().next().getId().toString()).doesNotContain("MadeUp");
	}

	@Test
	void endpointWithAnExecutorRunsInsideItsSpan() {
		ExecutorService executor = Executors.newSingleThreadExecutor();
		this.made.push(executor::shutdown);
		Teller teller = new Teller();
		Queue<String> seen = new ConcurrentLinkedQueue<>();
		teller.onCall = () -> seen.add(SoapFields.all() + " " + MDC.get("spanId"));
		publish(teller, "/pooled", (endpoint) -> endpoint.setExecutor(executor));
		post("/pooled", Soap.envelope(Calls.PAY));
		assertThat(seen).containsExactly("{tenant=blue} " + app.exchangeWithSpanAndTimer().spanId());
		assertThat(executor.submit(() -> SoapFields.all() + " " + MDC.get("spanId")))
			.succeedsWithin(Duration.ofSeconds(5))
			.isEqualTo("{} null");
	}

	@ParameterizedTest
	@CsvSource({ "4711, SUCCESS", "broken, FAULT" })
	void suspendedCallEndsWithItsReply(String order, Outcome outcome) {
		Queue<String> seen = new ConcurrentLinkedQueue<>();
		app.bean(Teller.class).onCall = () -> {
			Continuation continuation = PhaseInterceptorChain.getCurrentMessage()
				.get(ContinuationProvider.class)
				.getContinuation();
			if (continuation.isNew()) {
				continuation.suspend(5_000);
				CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS).execute(continuation::resume);
				throw new SuspendedInvocationException();
			}
			seen.add(SoapFields.all() + " " + MDC.get("spanId"));
		};
		HttpMessage reply = post("/bank", Soap.envelope(Calls.PAY.replace("4711", order)));
		assertThat(app.exchangeWithSpanAndTimer()).extracting(SoapExchange::outcome, SoapExchange::status)
			.containsExactly(outcome, reply.status());
		assertThat(seen).containsExactly("{tenant=blue} " + app.exchange().spanId());
	}

	@Test
	void replyToAnotherAddressIsAsynchronous() {
		allowDecoupledReplies();
		publish(new Teller(), "/addressed", (endpoint) -> endpoint.getFeatures().add(new WSAddressingFeature()));
		partner.answer(Answer.ACCEPTED);
		String headers = Stream
			.of("<Action %s>urn:shop:Pay</Action>", "<MessageID %s>urn:id:1</MessageID>",
					"<ReplyTo %s><Address>" + partner.uri() + "</Address></ReplyTo>")
			.map((header) -> header.formatted("xmlns='http://www.w3.org/2005/08/addressing'"))
			.collect(Collectors.joining());
		HttpMessage reply = post("/addressed", Soap.envelope(SoapVersion.SOAP_11, headers, Calls.PAY));
		assertThat(reply.status()).as(reply.text()).isEqualTo(202);
		assertThat(app.exchangeWithSpanAndTimer())
			.extracting(SoapExchange::outcome, SoapExchange::status, SoapExchange::pattern, SoapExchange::action)
			.containsExactly(Outcome.SUCCESS, 202, ExchangePattern.ASYNC_REPLY, "urn:shop:Pay");
		assertThat(partner.request().text()).contains("paid 4711");
	}

	@Test
	void replyToADecoupledClientEndsItsCall() throws Exception {
		allowDecoupledReplies();
		publish(new Teller(), "/decoupled", (endpoint) -> endpoint.getFeatures().add(new WSAddressingFeature()));
		Bank port = port(app.bean(Bus.class), app.uri("/services/decoupled"), new WSAddressingFeature());
		((HTTPConduit) ClientProxy.getClient(port).getConduit()).getClient().setDecoupledEndpoint("/replies");
		JaxWsStack.context(port).put("org.apache.cxf.ws.addressing.decoupled.endpoint.base", app.uri("/services"));
		assertThat(port.pay("4711", Calls.PIN)).isEqualTo("paid 4711");
		assertThat(app.exchanges(2)).extracting(SoapExchange::outcome).containsOnly(Outcome.SUCCESS);
		app.reset();
		assertThatExceptionOfType(Bank.Declined.class).isThrownBy(() -> port.pay("refused", Calls.PIN));
		assertThat(app.exchanges(2)).extracting((exchange) -> exchange.fault().reason())
			.containsOnly("*** has no funds");
	}

	private void allowDecoupledReplies() {
		String allowed = "org.apache.cxf.ws.addressing.decoupled.enabled";
		System.setProperty(allowed, "true");
		this.made.push(() -> System.clearProperty(allowed));
	}

	@Test
	void endpointsThatShareAnAddressAreTraced() {
		publish(new Teller(), "/both", (endpoint) -> endpoint.getProperties().put("allow-multiplex-endpoint", true));
		publish(new Teller(), "/both", (endpoint) -> {
			endpoint.getProperties().put("allow-multiplex-endpoint", true);
			endpoint.setEndpointName(Bank.PORT_12);
		});
		HttpMessage reply = post("/both", Soap.envelope(Calls.PAY));
		assertThat(app.exchangeWithSpanAndTimer()).extracting(SoapExchange::operation, SoapExchange::status)
			.containsExactly("Pay", reply.status());
	}

	@Path("/")
	public static class Echo {

		@POST
		public String echo(String text) {
			return text;
		}

	}

	@WebServiceProvider
	public static class Anything implements Provider<Source> {

		@Override
		public Source invoke(Source request) {
			return new StringSource("<e:Fault xmlns:e='" + Soap.SOAP_11
					+ "'><faultcode>e:Client</faultcode><faultstring>No</faultstring></e:Fault>");
		}

	}

}
