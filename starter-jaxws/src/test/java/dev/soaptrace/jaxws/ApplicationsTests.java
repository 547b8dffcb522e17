package dev.soaptrace.jaxws;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.jaxws.bank.Bank;
import dev.soaptrace.jaxws.bank.Calls;
import dev.soaptrace.jaxws.bank.CxfBank;
import dev.soaptrace.jaxws.bank.JaxWsStack;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import jakarta.xml.ws.WebServiceProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Which application a call belongs to, from its start to after its end.
 */
@ExtendWith(OutputCaptureExtension.class)
class ApplicationsTests {

	private final Partner partner = new Partner();

	@BeforeEach
	void answer() {
		Answer.OK.at(this.partner);
	}

	@AfterEach
	void stop() {
		this.partner.close();
	}

	private App start(JaxWsStack stack, String key, Class<?> source, String... properties) {
		return App.client(List.of(source),
				StringUtils.concatenateStringArrays(properties,
						new String[] { "stack=" + stack, "uri=" + this.partner.uri(),
								"soaptrace.destinations.bank.uri=" + this.partner.uri(),
								"soaptrace.destinations.bank.transport-headers.X-Key=" + key }));
	}

	private List<String> keys() {
		return this.partner.requests().stream().map((request) -> String.join("", request.header("X-Key"))).toList();
	}

	private static Bank portOf(Environment environment) {
		return environment.getRequiredProperty("stack", JaxWsStack.class).port(environment.getProperty("uri"));
	}

	@ParameterizedTest
	@EnumSource(JaxWsStack.class)
	void eachSeesItsOwnCallsAndSendsItsOwnKeys(JaxWsStack stack) throws Exception {
		try (App one = start(stack, "one", Ported.class);
				App two = start(stack, "two", Ported.class);
				App off = start(stack, "off", Ported.class, "soaptrace.enabled=false")) {
			for (App app : List.of(one, two, off)) {
				app.bean(Bank.class).pay("4711", Calls.PIN);
				app.bean(Ported.class).field.payAsync("4711", Calls.PIN).get();
				Observation.createNotStarted("work", app.bean(ObservationRegistry.class))
					.observe(() -> Calls.PORT.outcome(stack, this.partner.uri()));
			}
			assertThat(keys()).containsExactly("one", "one", "one", "two", "two", "two", "", "", "");
			assertThat(List.of(one, two)).allSatisfy((app) -> assertThat(app.exchanges()).hasSize(3));
		}
	}

	@ParameterizedTest
	@EnumSource(JaxWsStack.class)
	void portForEachCallGoesByTheBeanThatMakesItOrElseToNobody(JaxWsStack stack, CapturedOutput output)
			throws Exception {
		try (App one = start(stack, "one", Ported.class); App two = start(stack, "two", PerCall.class)) {
			two.bean(PerCall.class).pay();
			assertThat(output).doesNotContain("another application");
			Calls.PORT.outcome(stack, this.partner.uri());
			assertThat(keys()).containsExactly("two", "");
			assertThat(one.exchanges()).isEmpty();
			assertThat(output).contains("A JAX-WS call was not traced");
		}
	}

	@ParameterizedTest
	@EnumSource(JaxWsStack.class)
	void portOfAClosedApplicationPassesToItsSuccessorAndNotToItsNeighbour(JaxWsStack stack) throws Exception {
		Bank port;
		try (App neighbour = start(stack, "neighbour", PerCall.class)) {
			try (App first = start(stack, "first", Ported.class)) {
				port = first.bean(Bank.class);
			}
			port.pay("4711", Calls.PIN);
			assertThat(neighbour.exchanges()).isEmpty();
		}
		try (App successor = start(stack, "successor", PerCall.class)) {
			port.pay("4711", Calls.PIN);
			assertThat(successor.exchanges()).hasSize(1);
		}
		assertThat(keys()).containsExactly("", "successor");
	}

	@ParameterizedTest
	@EnumSource(JaxWsStack.class)
	void callsDuringStartAndShutdownGetTheirKeys(JaxWsStack stack) {
		try (App app = start(stack, "own", FirstAndLast.class)) {
			assertThat(app.exchanges()).hasSize(1);
		}
		assertThat(keys()).containsExactly("own", "own");
	}

	@ParameterizedTest
	@EnumSource(JaxWsStack.class)
	void portThatLivesOnKeepsNoClosedApplication(JaxWsStack stack) throws Exception {
		Bank port = stack.port(this.partner.uri());
		WeakReference<Object> channel = callAndClose(stack, port);
		// The next application takes the place of this one in what Boot and Micrometer
		// hold.
		start(stack, "next", PerCall.class).close();
		await().until(() -> {
			System.gc();
			return channel.get() == null;
		});
		assertThat(port.pay("4711", Calls.PIN)).isEqualTo("paid");
	}

	private WeakReference<Object> callAndClose(JaxWsStack stack, Bank port) throws Exception {
		try (App app = start(stack, "own", PerCall.class, "soaptrace.messages.capture=all")) {
			port.payAsync("4711", Calls.PIN).get();
			port.pay("4711", Calls.PIN);
			app.exchanges(2);
			return new WeakReference<>(app.context.getBeanFactory());
		}
	}

	@ParameterizedTest
	@EnumSource(JaxWsStack.class)
	void portOfAStoppedApplicationStaysItsOwn(JaxWsStack stack) throws Exception {
		try (App one = start(stack, "one", Ported.class); App two = start(stack, "two", PerCall.class)) {
			one.context.stop();
			one.bean(Bank.class).pay("4711", Calls.PIN);
			assertThat(keys()).containsExactly("one");
			assertThat(two.exchanges()).isEmpty();
		}
	}

	@ParameterizedTest
	@EnumSource(JaxWsStack.class)
	void portOfAPlainParentContextIsTheChilds(JaxWsStack stack) throws Exception {
		try (ConfigurableApplicationContext parent = new SpringApplicationBuilder(Ported.class)
			.web(org.springframework.boot.WebApplicationType.NONE)
			.registerShutdownHook(false)
			.run("--stack=" + stack, "--uri=" + this.partner.uri());
				ConfigurableApplicationContext child = new SpringApplicationBuilder(Child.class).parent(parent)
					.web(org.springframework.boot.WebApplicationType.NONE)
					.run()) {
			parent.getBean(Bank.class).pay("4711", Calls.PIN);
			assertThat(child.getBean(SoapExchangeRepository.class).findAll()).hasSize(1);
		}
	}

	@Test
	void callForAPostProcessorLeavesTheObservationsIntact(CapturedOutput output) {
		try (App app = start(JaxWsStack.METRO, "own", TooEarly.class)) {
			assertThat(output).contains("before soaptrace could start");
			Calls.PORT.outcome(JaxWsStack.METRO, this.partner.uri());
			assertThat(app.exchangeWithSpanAndTimer().outcome()).isEqualTo(Outcome.SUCCESS);
		}
	}

	@Test
	void callThatIsOpenAtShutdownEnds() {
		Queue<SoapExchange> seen = new ConcurrentLinkedQueue<>();
		try (App app = start(JaxWsStack.CXF, "own", Ported.class)) {
			Answer.SILENCE.at(this.partner);
			app.bean(Bank.class).payAsync("4711", Calls.PIN);
			app.context.stop();
			seen.addAll(app.exchanges());
		}
		assertThat(seen).singleElement().extracting((exchange) -> exchange.error().type()).isEqualTo("Shutdown");
	}

	@ParameterizedTest
	@ValueSource(strings = { "soaptrace.client.enabled", "soaptrace.server.enabled" })
	void switchTurnsOffItsSide(String property) throws Exception {
		try (App app = App.server(List.of(CxfBank.class), property + "=false")) {
			for (JaxWsStack stack : JaxWsStack.values()) {
				stack.port(app.uri("/services/bank")).pay("4711", Calls.PIN);
			}
			assertThat(app.exchanges(2)).extracting(SoapExchange::side)
				.containsOnly(property.contains("client") ? Side.SERVER : Side.CLIENT);
			assertThat(app.get("/actuator/soapoperations").text()).contains(property + " is false.");
		}
	}

	@Test
	void endpointsOfTwoApplicationsStayApart() {
		try (App one = App.server(List.of(CxfBank.class));
				App two = App.server(List.of(CxfBank.class), "soaptrace.server.fields.key.transport-header=X-Key",
						"soaptrace.server.fields.key.required=true")) {
			assertThat(one.post("/services/bank", Stack.SAAJ_11, Soap.envelope(Calls.PAY)).status()).isEqualTo(200);
			assertThat(two.post("/services/bank", Stack.SAAJ_11, Soap.envelope(Calls.PAY)).status()).isEqualTo(500);
			assertThat(List.of(one.exchange(), two.exchange())).extracting(SoapExchange::failed)
				.containsExactly(false, true);
		}
	}

	@Test
	void startAndReportNameWhatIsTracedAndWhatIsNot(CapturedOutput output) {
		try (App app = App.server(List.of(CxfBank.class, Ported.class, Guarded.class), "stack=METRO",
				"uri=http://me:pw-81f27d@127.0.0.1:9/bank")) {
			assertThat(output.getOut().lines().filter((line) -> line.contains("soaptrace is on"))).singleElement()
				.asString()
				.contains("vault", "Servers: ", "/bank, /files", "Not traced, or only in part: Legacy.");
			assertThat(output).contains("No SoapInspector checks the JAX-WS endpoint 'BankPort' at /bank",
					"'Legacy' is not fully instrumented. It is served by Metro");
			JsonNode report = app.get("/actuator/soapoperations").json();
			assertThat(report.get("clients").toString()).contains("\"name\":\"vault\"", "Metro")
				.doesNotContain("pw-81f27d");
			assertThat(report.get("endpoints").toString()).contains("\"operation\":\"Pay\"", "bank.Teller#pay",
					"It is served by Metro");
		}
	}

	@EnableAutoConfiguration
	static class Child {

	}

	static class TooEarly {

		@Bean
		static org.springframework.beans.factory.config.BeanFactoryPostProcessor vault(Environment environment) {
			return (beans) -> Calls.PORT.outcome(JaxWsStack.METRO, environment.getProperty("uri"));
		}

	}

	static class Ported {

		final Bank field;

		Ported(Environment environment) {
			this.field = portOf(environment);
		}

		@Bean(destroyMethod = "")
		Bank vault(Environment environment) {
			return portOf(environment);
		}

	}

	@AutoConfigurationPackage
	record PerCall(Environment environment) {

		void pay() throws Exception {
			portOf(this.environment).pay("4711", Calls.PIN);
		}

	}

	record FirstAndLast(Environment environment) implements DisposableBean {

		FirstAndLast {
			Calls.PORT.outcome(environment.getRequiredProperty("stack", JaxWsStack.class),
					environment.getProperty("uri"));
		}

		@Override
		public void destroy() throws Exception {
			portOf(this.environment).pay("4711", Calls.PIN);
		}

	}

	static class Guarded implements SoapInspector<Object> {

		@Bean(destroyMethod = "stop")
		jakarta.xml.ws.Endpoint legacy() {
			return JaxWsStack.METRO.provider().createAndPublishEndpoint(Partner.nobody(), new Legacy());
		}

	}

	@WebServiceProvider(portName = "Legacy")
	public static class Legacy extends CxfFeaturesTests.Anything {

	}

}
