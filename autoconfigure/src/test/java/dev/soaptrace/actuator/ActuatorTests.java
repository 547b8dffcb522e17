package dev.soaptrace.actuator;

import java.time.Duration;
import java.util.List;
import java.util.Locale;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.ws.client.core.WebServiceTemplate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

class ActuatorTests {

	static final String TRACES = "/actuator/soaptraces";

	@AutoClose
	static final App app = App.server(List.of(Shop.class, Clients.class), "soaptrace.messages.capture=failures",
			"spring.jackson.property-naming-strategy=SNAKE_CASE");

	@BeforeEach
	void makeCalls() {
		app.reset().post(Soap.envelope(Soap.payload("Fail", "")));
		app.exchanges(1);
		app.post(Soap.envelope(Soap.payload("Notify", "")));
		app.exchanges(2);
		catchThrowable(() -> Soap.call(app.template(), Partner.nobody(), Soap.payload("Order", "")));
	}

	static List<String> operations(String query) {
		return app.get(TRACES + query)
			.json()
			.get("exchanges")
			.valueStream()
			.map((exchange) -> exchange.get("operation").asString())
			.toList();
	}

	static HttpMessage change(App target, String json) {
		return HttpMessage.send(target.port(), "POST", TRACES, json.getBytes(), "Content-Type: application/json");
	}

	@Test
	void listIsNewestFirstAndFiltersInAnyLetterCase() {
		SoapExchange first = app.exchanges().get(0);
		assertThat(operations("")).containsExactly("Order", "Notify", "Fail");
		assertThat(operations("?side=server")).containsExactly("Notify", "Fail");
		assertThat(operations("?outcome=Fault")).containsExactly("Fail");
		assertThat(operations("?operation=NOTIFY")).containsExactly("Notify");
		assertThat(operations("?traceId=" + first.traceId().toUpperCase(Locale.ROOT))).containsExactly("Fail");
		assertThat(operations("?side=SERVER&limit=1&minDuration=0MS")).containsExactly("Notify");
		assertThat(operations("?minDuration=PT1H")).isEmpty();
		assertThat(operations("?after=" + first.id())).containsExactly("Order", "Notify");
	}

	@ParameterizedTest
	@ValueSource(strings = { "side=left", "outcome=fine", "minDuration=soon", "minDuration=-1s",
			"minDuration=99999999999999999d", "limit=many", "limit=-1" })
	void badFilterIsA400ThatNamesIt(String query) {
		HttpMessage answer = app.get(TRACES + "?" + query);
		assertThat(answer.status()).isEqualTo(400);
		assertThat(answer.json().get("error").asString()).contains(query.split("="));
	}

	@Test
	void oneExchangeHasTheDocumentedFieldsAndTheListHasNoMessages() {
		JsonNode exchange = app.get(TRACES + "/" + app.exchanges().get(0).id()).json();
		assertThat(exchange.propertyNames()).containsExactly("id", "timestamp", "duration", "side", "operation",
				"namespace", "uri", "transport", "soapVersion", "pattern", "outcome", "status", "endpoint", "fault",
				"error", "traceId", "spanId", "parentSpanId", "fields", "phases", "instance", "captured", "request",
				"response");
		assertThat(exchange.get("response").propertyNames()).containsExactly("contentType", "size", "headers", "body",
				"truncated", "attachments");
		assertThat(exchange.at("/error/type").asString()).isEqualTo(IllegalStateException.class.getName());
		assertThat(app.get(TRACES).text()).doesNotContain("Envelope");
		assertThat(app.get(TRACES + "/" + app.exchanges().get(1).id()).json().has("request"))
			.as("a success is not captured")
			.isFalse();
	}

	@Test
	void deleteEmptiesTheHistory() {
		assertThat(HttpMessage.send(app.port(), "DELETE", TRACES, new byte[0]).status()).isEqualTo(204);
		assertThat(operations("")).isEmpty();
		assertThat(app.get(TRACES + "/" + app.exchanges().get(0).id()).status()).isEqualTo(404);
	}

	@Test
	void captureCannotBeChangedUnlessAllowed() {
		HttpMessage answer = change(app, "{\"capture\":\"all\",\"duration\":\"10m\"}");
		assertThat(answer.status()).isEqualTo(403);
		assertThat(answer.text()).contains("allow-runtime-change");
		assertThat(app.get(TRACES).json().at("/capture/mode").asString()).isEqualTo("failures");
	}

	@Test
	@ExtendWith(OutputCaptureExtension.class)
	void captureIsSwitchedOnForAWhileAndStillMasks(CapturedOutput output) {
		try (App open = App.server(List.of(Shop.class), "soaptrace.messages.allow-runtime-change=true")) {
			String request = Soap.envelope(Soap.payload("Echo", "<pin>4711</pin>"));
			assertThat(change(open, "{\"capture\":\"all\",\"duration\":\"25h\"}").text()).contains("'duration'");
			assertThat(change(open, "{\"duration\":\"1m\"}").status()).isEqualTo(400);
			assertThat(change(open, "{\"capture\":\"ALL\",\"duration\":\"10m\",\"masking\":\"off\"}").json()
				.get("mode")
				.asString()).isEqualTo("all");
			open.post(request);
			assertThat(open.exchange().request().body()).contains("<pin>***</pin>");
			change(open, "{\"capture\":\"all\",\"duration\":\"1ms\"}");
			await().until(() -> open.get(TRACES).json().at("/capture/mode").asString().equals("none"));
			open.reset().post(request);
			assertThat(open.exchange().request()).isNull();
		}
		assertThat(output).containsPattern("WARN.*Capture of SOAP messages was set to ALL")
			.contains("went back to NONE");
	}

	@Test
	void reportCountsOperationsAndSaysWhatIsNotInstrumented() {
		app.bean(Clients.class).byHand = new WebServiceTemplate();
		JsonNode report = app.get("/actuator/soapoperations").json();
		JsonNode fail = report.get("operations")
			.valueStream()
			.filter((row) -> row.get("operation").asString().equals("Fail"))
			.findFirst()
			.orElseThrow();
		assertThat(fail.get("faults").asLong()).isPositive().isEqualTo(fail.get("calls").asLong());
		assertThat(fail.get("errors").asLong()).isZero();
		assertThat(Duration.parse(fail.get("p50").asString())).isPositive()
			.isLessThanOrEqualTo(Duration.parse(fail.get("p99").asString()));
		assertThat(fail.at("/lastFailure/id").asString()).isEqualTo(app.exchanges().get(0).id());
		assertThat(report.get("clients")
			.valueStream()
			.map((client) -> client.get("name").asString().replaceAll(".*\\.", "") + " " + client.get("instrumented")
					+ " " + client.path("uri").asString("-")))
			.containsExactly("built true https://bank.example/ws?key=***", "byHand false -");
		assertThat(report.at("/clients/1/reason").asString()).contains("SoapTrace.instrument");
		assertThat(report.at("/endpoints/0/paths/0").asString()).isEqualTo("/ws/*");
		assertThat(report.at("/endpoints/0/operations").toString()).contains("Shop#echo", "urn:shop:byAction");
	}

	static class Clients {

		final WebServiceTemplate built;

		/** It is made after the start, when no search finds it any more. */
		WebServiceTemplate byHand;

		Clients(WebServiceTemplateBuilder builder) {
			this.built = builder.setDefaultUri("https://me:secret@bank.example/ws?key=secret").build();
		}

	}

}
