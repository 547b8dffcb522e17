package dev.soaptrace.messages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.soap.SoapVersion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

@ExtendWith(OutputCaptureExtension.class)
class LoggingTests {

	static final String FORGERY = "No&#10;2026-01-01 INFO forged&#13;&#x2028;{}";

	@AutoClose
	final Partner partner = new Partner();

	private void succeedThenFail(App app) {
		Soap.call(app.template(), this.partner.uri(), Soap.payload("Order", "\n<pin>730914</pin>\n"));
		this.partner.answer(Partner.Reply.soap(500, Stack.SAAJ_11, Soap.fault(SoapVersion.SOAP_11, FORGERY)));
		catchThrowable(
				() -> Soap.call(app.template(), this.partner.uri(), Soap.payload("Order", "\n<pin>730914</pin>\n")));
	}

	@Test
	void eachExchangeIsOneLineThatAMessageCannotBreak(CapturedOutput output) {
		try (App app = App.client("soaptrace.logging.level=all", "soaptrace.messages.capture=all")) {
			succeedThenFail(app);
			List<String> lines = Arrays.stream(output.getOut().split("\\R"))
				.filter((line) -> line.contains("forged") || line.contains("dev.soaptrace.exchanges"))
				.toList();
			assertThat(lines).hasSize(2);
			assertThat(lines.get(0)).contains("INFO", "outcome=SUCCESS", "\\n<pin>***</pin>\\n", "Done",
					"traceId=" + app.exchanges().get(0).traceId());
			assertThat(lines.get(1)).contains("WARN", "fault.reason=\"No\\n2026-01-01 INFO forged\\r\\u2028{}\"",
					"[" + app.exchanges().get(1).traceId() + "-");
			assertThat(MDC.get("traceId")).isNull();
		}
	}

	@Test
	void prettyFormatIndentsMessagesBehindAMarginThatNoLineCanLeave(CapturedOutput output) {
		try (App app = App.client("soaptrace.logging.level=all", "soaptrace.logging.format=pretty",
				"soaptrace.messages.capture=all")) {
			this.partner.answer(Partner.Reply.soap(200, Stack.SAAJ_11,
					Soap.envelope(Soap.payload("Done", "<a>1\nINFO forged\u2028\u0085x</a>\rINFO forged"))));
			int start = output.getOut().length();
			Soap.call(app.template(), this.partner.uri(), Soap.payload("Order", "<pin>730914</pin>"));
			List<String> lines = List.of(output.getOut().substring(start).split("\\R"));
			assertThat(lines.get(0)).contains("partner=127.0.0.1", "outcome=SUCCESS").doesNotContain("Envelope");
			assertThat(lines.subList(1, lines.size())).allMatch((line) -> line.startsWith("  | "))
				.contains("  |   Content-Type: text/xml; charset=utf-8", "  |         <pin>***</pin>",
						"  |         <a>1\\nINFO forged\\u2028\\u0085x</a>");
		}
	}

	@Test
	void levelChoosesWhatIsLogged(CapturedOutput output) {
		try (App app = App.client("soaptrace.logging.level=failures")) {
			succeedThenFail(app);
		}
		assertThat(output).contains("outcome=FAULT").doesNotContain("outcome=SUCCESS", "Envelope");
	}

	@ParameterizedTest
	@CsvSource({ "logstash, /soap.operation, /soap.fault.code", "ecs, /soap/operation, /soap/fault/code",
			"gelf, /_soap.operation, /_soap.fault.code" })
	void structuredLoggingPicksUpThePairs(String format, String operation, String code, CapturedOutput output) {
		try (App app = App.client("soaptrace.logging.level=failures", "soaptrace.messages.capture=all",
				"soaptrace.logging.format=pretty", "logging.structured.format.console=" + format)) {
			succeedThenFail(app);
			JsonNode event = eventWith("dev.soaptrace.exchanges", output);
			assertThat(event.at(operation).asString()).isEqualTo("Order");
			assertThat(event.at(code).asString()).endsWith("}Client");
			assertThat(event.path("traceId").asString(event.path("_traceId").asString("")))
				.isEqualTo(app.exchanges().get(1).traceId());
			String separator = format.equals("ecs") ? "/" : ".";
			assertThat(event.at(operation.replace("operation", "request" + separator + "body")).asString())
				.contains("\n<pin>***</pin>\n");
			assertThat(event.toString()).containsOnlyOnce("<pin>");
		}
	}

	@Test
	void gelfGetsOnlyStringsAndNumbers(CapturedOutput output) {
		try (App app = App.client("soaptrace.logging.level=failures", "soaptrace.messages.capture=all",
				"soaptrace.messages.max-size=50B", "logging.structured.format.console=gelf")) {
			succeedThenFail(app);
		}
		JsonNode event = eventWith("dev.soaptrace.exchanges", output);
		assertThat(event.get("_soap.request.truncated").asString()).isEqualTo("true");
		assertThat(event.valueStream()).allMatch((value) -> value.isString() || value.isNumber());
	}

	@ParameterizedTest
	@CsvSource({ "ecs, service, soap_service", "ecs, message, soap_message", "ecs, soap, soap_soap",
			"ecs, stage, soap_stage", "ecs, level, level", "logstash, level, soap_level", "logstash, service, service",
			"gelf, id, _soap_id", "gelf, level_name, _soap_level_name" })
	void fieldThatIsNamedLikeAKeyOfTheFormatCostsNoLine(String format, String field, String key,
			CapturedOutput output) {
		try (App app = App.server(List.of(Talkative.class), "logging.structured.format.console=" + format,
				"spring.application.name=shop", "logging.structured.json.add.stage=test",
				"soaptrace.server.fields." + field + ".transport-header=X-Field")) {
			app.post(Soap.envelope(Soap.payload("Order", "")), "X-Field: billing");
			assertThat(app.exchange().fields()).containsEntry(field, "billing");
		}
		assertThat(eventWith("An order has come", output).get(key).asString()).isEqualTo("billing");
		assertThat(output.getOut().contains("is logged as 'soap_" + field)).isEqualTo(!key.equals(field));
	}

	@Test
	void formatInLogbacksOwnFileCountsToo(@TempDir Path folder, CapturedOutput output) throws IOException {
		Path file = Files.writeString(folder.resolve("log.xml"),
				"""
						<configuration><appender name="out" class="ch.qos.logback.core.ConsoleAppender">
						<encoder class="org.springframework.boot.logging.logback.StructuredLogEncoder"><format>ecs</format></encoder>
						</appender><root><appender-ref ref="out"/></root></configuration>""");
		try (App app = App.server(List.of(Talkative.class), "logging.config=" + file,
				"soaptrace.server.fields.message.transport-header=X-Field")) {
			app.post(Soap.envelope(Soap.payload("Order", "")), "X-Field: billing");
			app.exchange();
		}
		assertThat(eventWith("An order has come", output).get("soap_message").asString()).isEqualTo("billing");
	}

	private static JsonNode eventWith(String text, CapturedOutput output) {
		return JsonMapper.shared()
			.readTree(output.getOut().lines().filter((line) -> line.contains(text)).findFirst().orElseThrow());
	}

	/** Boot hands the format to the logging system as a system property. */
	@AfterEach
	void forgetTheFormat() {
		System.clearProperty("CONSOLE_LOG_STRUCTURED_FORMAT");
	}

	@Endpoint
	static class Talkative {

		@PayloadRoot(namespace = Soap.NS, localPart = "Order")
		void order() {
			LoggerFactory.getLogger("shop").warn("An order has come");
		}

	}

}
