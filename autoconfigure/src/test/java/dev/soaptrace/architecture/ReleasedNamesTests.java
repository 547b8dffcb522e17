package dev.soaptrace.architecture;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import dev.soaptrace.exchange.Addressing;
import dev.soaptrace.exchange.AttachmentSummary;
import dev.soaptrace.exchange.CapturedMessage;
import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Failure;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Phases;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Server;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import io.micrometer.core.instrument.MeterRegistry;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.ClassPathResource;
import org.springframework.ws.client.core.WebServiceTemplate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

/**
 * Holds the names that programs outside Java rely on: properties, metrics, tags, span
 * attributes and JSON fields. A release adds to these lists, and nothing is ever taken
 * from them.
 */
class ReleasedNamesTests {

	static final List<String> TAGS = words(
			"exception fault.code namespace operation.name outcome protocol soap.action");

	static final List<String> SUMMARY = words("""
			id timestamp duration side operation namespace action uri transport soapVersion pattern outcome status
			sent infrastructure endpoint fault.code fault.reason error.type error.message traceId spanId parentSpanId
			fields.tenant addressing.messageId addressing.relatesTo addressing.replyTo addressing.reply
			phases.preparing phases.waiting phases.reading phases.handling phases.writing captured
			fault.subcodes partner application instance""");

	static final List<String> MESSAGE = words("""
			contentType size headers body serviceBody truncated attachments.id attachments.contentType attachments.size
			withheld""");

	@TempDir
	static Path folder;

	@AutoClose
	static App app;

	@BeforeAll
	static void start() {
		app = App.server(List.of(Shop.class, Client.class), "soaptrace.file.path=" + folder.resolve("exchanges.jsonl"),
				"management.metrics.observations.include-active-long-task-timer=true",
				"soaptrace.async-replies.enabled=true", "soaptrace.server.fields.tenant.transport-header=X-Tenant",
				"soaptrace.server.fields.tenant.soap-header={urn:a}Tenant",
				"soaptrace.server.fields.tenant.required=false", "soaptrace.destinations.a.uri=http://127.0.0.1:*",
				"soaptrace.destinations.a.propagation=both", "soaptrace.destinations.a.forward-fields=tenant",
				"soaptrace.destinations.a.transport-headers.X-Tenant=acme",
				"soaptrace.destinations.a.soap-headers=<a xmlns='urn:a'/>", "soaptrace.payload.fields.order=orderId",
				"soaptrace.payload.failures.one.when=status", "soaptrace.payload.failures.one.is=NO",
				"soaptrace.payload.failures.one.reason=why", "soaptrace.payload.failures.one.operations=Pay",
				"soaptrace.payload.failures.other.when=status", "soaptrace.payload.failures.other.is-not=OK");
		catchThrowable(() -> Soap.call(app.template(), app.uri("/ws"), Soap.payload("Fail", "<orderId>1</orderId>")));
		app.post(Soap.envelope(Soap.payload("MadeUp", "")));
		app.exchanges(3);
	}

	static List<String> words(String text) {
		return List.of(text.split("\\s+"));
	}

	static List<String> under(String prefix, List<String> names) {
		return names.stream().map((name) -> prefix + name).toList();
	}

	/** The dotted paths of all members, with arrays seen through. */
	static List<String> paths(JsonNode json) {
		List<String> paths = new ArrayList<>();
		if (json.isArray()) {
			json.forEach((element) -> paths.addAll(paths(element)));
		}
		json.properties().forEach((member) -> {
			paths.add(member.getKey());
			paths.addAll(under(member.getKey() + ".", paths(member.getValue())));
		});
		return paths;
	}

	@Test
	void propertiesKeepTheirNamesAndDefaults() throws IOException {
		List<String> properties = JsonMapper.shared()
			.readTree(Path.of("target/classes/META-INF/spring-configuration-metadata.json"))
			.get("properties")
			.valueStream()
			.map((property) -> property.get("name").asString()
					+ (property.has("defaultValue") ? "=" + property.get("defaultValue").asString() : ""))
			.toList();
		assertThat(properties)
			.containsAll(new ClassPathResource("released-properties.txt").getContentAsString(StandardCharsets.UTF_8)
				.lines()
				.toList());
	}

	@Test
	void metricsKeepTheirNamesAndTags() {
		assertThat(app.bean(MeterRegistry.class).getMeters()).extracting((meter) -> meter.getId().getName())
			.contains("soap.client.requests", "soap.server.requests", "soap.client.requests.active",
					"soap.server.requests.active", "soaptrace.file.dropped", "soaptrace.async.replies.pending");
		for (Side side : Side.values()) {
			assertThat(app.timers(side)).isNotEmpty()
				.allSatisfy((timer) -> assertThat(timer.getId().getTags()).extracting((tag) -> tag.getKey())
					.containsAll(TAGS)
					.contains("error"));
		}
		assertThat(app.timers(Side.CLIENT)).allMatch((timer) -> timer.getId().getTag("client.name") != null);
	}

	@Test
	void spansKeepTheirAttributes() {
		assertThat(app.soapSpans()).flatExtracting((span) -> span.getAttributes().asMap().keySet())
			.extracting((key) -> key.getKey())
			.containsAll(TAGS)
			.containsAll(words("""
					uri fault.reason error.type rpc.system.name rpc.method rpc.method_original server.address
					server.port tenant order client.name"""));
	}

	@Test
	void exchangesKeepTheirFieldsInTheActuatorAndInTheFile() throws IOException {
		CapturedMessage message = new CapturedMessage("text/xml", 1, Map.of(), "<a/>", "<a/>", true,
				List.of(new AttachmentSummary("scan", "image/png", 1)), "why");
		Duration second = Duration.ofSeconds(1);
		SoapExchange whole = new SoapExchange("whole", Instant.EPOCH, second, Side.CLIENT, "Pay", "urn:a", "urn:pay",
				"jms:a", "jms", "1.1", ExchangePattern.ONE_WAY, Outcome.FAULT, 500, false, true, "Bank#pay",
				new Fault("code", "reason", List.of("sub")), new Failure("type", "message"), "t", "s", "p",
				Map.of("tenant", "acme"), new Addressing("m", "r", "to", Addressing.Reply.LATE),
				new Phases(second, second, second, second, second), message, message, "bank", "shop", "one");
		app.bean(SoapExchangeRepository.class).add(whole);
		app.context.getBean("soapTraceFile", SoapExchangeListener.class).onExchange(whole);
		String line = await()
			.until(() -> Files.readString(folder.resolve("exchanges.jsonl")),
					(text) -> text.contains("\"whole\"") && text.endsWith("\n"))
			.lines()
			.toList()
			.get(3);
		JsonNode stored = JsonMapper.shared().readTree(line);
		assertThat(stored.get("formatVersion").asInt()).isOne();
		for (JsonNode json : List.of(stored, app.get("/actuator/soaptraces/whole").json())) {
			assertThat(paths(json)).containsAll(SUMMARY)
				.containsAll(under("request.", MESSAGE))
				.containsAll(under("response.", MESSAGE));
		}
		assertThat(paths(app.get("/actuator/soaptraces").json())).containsAll(under("exchanges.", SUMMARY))
			.contains("total", "failures", "capture.mode", "capture.changeable");
	}

	@ParameterizedTest
	@ValueSource(strings = { "side", "outcome", "minDuration", "field", "from", "to", "before", "limit", "chart" })
	void parameterThatHasAFormIsStillRead(String name) {
		assertThat(app.get("/actuator/soaptraces?" + name + "=nonsense").text()).contains("'" + name + "'");
	}

	@ParameterizedTest
	@ValueSource(strings = { "q", "operation", "partner", "instance", "traceId" })
	void parameterThatTakesAnyTextStillFilters(String name) {
		assertThat(app.get("/actuator/soaptraces?" + name + "=nonsense").json().get("exchanges")).isEmpty();
	}

	@Test
	void historyInADatabaseKeepsItsFieldsAndMetrics() {
		try (App stored = App.server(List.of(Shop.class), "soaptrace.history.store=jdbc",
				"soaptrace.history.jdbc.url=" + Server.H2.newDatabase(), "spring.application.name=shop")) {
			stored.post(Soap.envelope(Soap.payload("Echo", "")));
			stored.post(Soap.envelope(Soap.payload("Echo", "")));
			await().untilAsserted(() -> assertThat(paths(stored.get("/actuator/soaptraces?limit=1&chart=4").json()))
				.containsAll(words("""
						next chart.from chart.step chart.calls chart.failures store.waiting store.delay
						store.dropped""")));
			assertThat(stored.bean(MeterRegistry.class).getMeters()).extracting((meter) -> meter.getId().getName())
				.contains("soaptrace.history.waiting", "soaptrace.history.dropped");
		}
	}

	@Test
	void reportKeepsItsFields() {
		assertThat(paths(app.get("/actuator/soapoperations?window=15m").json()))
			.containsAll(under("operations.", words("""
					side operation namespace calls faults errors p50 p95 p99 lastFailure.id lastFailure.timestamp
					lastFailure.outcome lastFailure.traceId lastFailure.fault lastFailure.error callsPerMinute
					failuresPerMinute""")))
			.contains("instance", "timestamp", "window", "warnings")
			.containsAll(under("partners.", words("""
					partner calls faults errors p50 p95 p99 lastFailure callsPerMinute failuresPerMinute""")))
			.containsAll(under("clients.", words("name uri senders instrumented")))
			.containsAll(under("endpoints.", words("""
					name transport paths instrumented operations.operation operations.namespace operations.action
					operations.method""")));
	}

	static class Client {

		@Bean
		WebServiceTemplate template(WebServiceTemplateBuilder builder) {
			return builder.setDefaultUri("https://bank.example/ws").build();
		}

	}

}
