package dev.soaptrace.messages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

import dev.soaptrace.exchange.Failure;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.internal.masking.StrictDocuments;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.OnEveryStack;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Partner.Reply;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import io.opentelemetry.sdk.trace.data.EventData;
import io.opentelemetry.sdk.trace.data.SpanData;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.StringUtils;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.client.SoapFaultClientException;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * What strict mode and {@code masking.reasons} leave of reasons and exceptions.
 */
@ExtendWith(OutputCaptureExtension.class)
class ReasonTests {

	private static final String SSN = "<ssn>219-09-9999</ssn><orderId>4711</orderId><colour>red</colour>";

	private static final String STRICT = "soaptrace.masking.mode=strict";

	private static final String HIDE = "soaptrace.masking.reasons=hide";

	private static final String CAPTURE = "soaptrace.messages.capture=all";

	@AutoClose
	static final App strict = start(STRICT);

	@AutoClose
	static final App capturing = start(STRICT, CAPTURE);

	@AutoClose
	static final App hiding = start(HIDE, CAPTURE);

	@AutoClose
	final Partner partner = new Partner();

	private static App start(String... properties) {
		return App.server(List.of(Shop.class, OnEveryStack.class), StringUtils.concatenateStringArrays(properties,
				new String[] { "soaptrace.masking.keep=colour", "soaptrace.messages.levels=transport,service",
						"soaptrace.logging.level=all", "soaptrace.payload.fields.order=orderId",
						"soaptrace.payload.failures.refused.when=Ack", "soaptrace.payload.failures.refused.is=Failure",
						"soaptrace.payload.failures.refused.reason=why" }));
	}

	private SoapExchange call(App app, Stack stack, String request, int status, String reply, String... headers) {
		this.partner.answer(Reply.soap(status, stack, reply, headers));
		catchThrowable(() -> Soap.call(app.reset().template(Sender.JDK.create(), stack), this.partner.uri(),
				Soap.payload("Order", request)));
		return app.exchange();
	}

	private static String refusal(Stack stack, String reason, String more) {
		return Soap.envelope(stack.version(), "",
				Soap.payload("Done", "<Ack>Failure</Ack><why>" + reason + "</why>" + more));
	}

	/** The records, and the spans with their exceptions. */
	private static String outputsOf(App app, int exchanges) {
		return app.exchanges(exchanges).stream().map((exchange) -> {
			SpanData span = app.span(exchange.spanId());
			return exchange + " " + span.getAttributes() + span.getStatus()
					+ span.getEvents().stream().map(EventData::getAttributes).toList();
		}).collect(Collectors.joining());
	}

	@ParameterizedTest
	@EnumSource
	void strictModeHidesAValueOfTheRequestInAFaultAndARefusal(Stack stack, CapturedOutput output) {
		String reason = "Value '219-09-9999' of red order 4711 is not valid";
		for (App app : List.of(strict, capturing)) {
			Map.of(500, Soap.fault(stack.version(), reason), 200, refusal(stack, reason, ""))
				.forEach((status, reply) -> {
					assertThat(call(app, stack, SSN, status, reply).fault().reason())
						.isEqualTo("Value '***' of red order 4711 is not valid");
					assertThat(outputsOf(app, 1) + output).doesNotContain("219-09");
				});
		}
	}

	@ParameterizedTest
	@EnumSource
	void soItDoesInTheExceptionOfAnEndpoint(Stack stack) {
		for (App app : List.of(strict, capturing)) {
			catchThrowable(() -> Soap.call(app.reset().template(Sender.JDK.create(), stack), app.uri("/" + stack),
					Soap.payload("Fail", "<ssn>219-09-9999</ssn>")));
			assertThat(outputsOf(app, 2)).doesNotContain("219-09");
			assertThat(app.exchange(2, Side.SERVER).error())
				.isEqualTo(new Failure(IllegalStateException.class.getName(), "Refused ***"));
		}
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
							<a>Ada Lovelace</a>                       | ADA LOVELACE is unknown | *** is unknown
							<a>Ada Lovelace</a>                       | Ada Lovelace | ***
							<a b='O&apos;Brien'/>                     | No O'Brien | No ***
							<a>R&amp;D Ltd</a>                        | Bad: R&amp;amp;D Ltd | Bad: ***
							<a>ada@shop.example</a>                   | GET ada%40shop.example | GET ***
							<a>&lt;b c="Lovelace"/></a>               | No Lovelace | No ***
							<a>["Lovelace","Byron"]</a> | No Byron | No ***
					<orderId>1</orderId><p name="orderId">Lovelace</p> | No Lovelace in 1 | No *** in 1
					<p name="orderId">A-71</p><a>Ada</a> | No Ada in A-71 | No *** in A-71
					<a>{"b":["Ada","Eve"],"c":77}</a>         | Eve is 77 | *** is ***
							<a>1</a><b>an</b>                         | Line 1 of 12 has an unplanned E1 | Line *** of 12 has *** unplanned E1
							<a>Flat 4, 12 Elm Street, Springfield</a> | Too long: Flat 4, 12 Elm Street, Sp... | Too long: ***...
							PAD<a>Lovelace</a>                        | No Lovelace | No ***
							""")
	void valueIsFoundHoweverItIsRepeated(String request, String reason, String expected) {
		assertThat(call(strict, Stack.SAAJ_11, request.replace("PAD", "<i><n>oak</n></i>".repeat(20_000)), 500,
				Soap.fault(SoapVersion.SOAP_11, reason))
			.fault()
			.reason()).isEqualTo(expected);
	}

	@Test
	void valueOfTheReplyOrItsHeadersIsHiddenTooButNotACopyOfTheReason() {
		String reason = "Ada of branch Elmford owes 912.50";
		String detail = "<name>Ada</name><debt sum='912.50'/><copy>" + reason + "</copy>";
		for (App app : List.of(strict, capturing)) {
			Map.of(500,
					Soap.fault(SoapVersion.SOAP_11, reason)
						.replace("</e:Fault>", "<detail>" + detail + "</detail></e:Fault>"),
					200, refusal(Stack.SAAJ_11, reason, detail))
				.forEach((status, reply) -> {
					assertThat(call(app, Stack.SAAJ_11, "", status, reply, "X-Branch: Elmford").fault().reason())
						.isEqualTo("*** of branch *** owes ***");
					assertThat(outputsOf(app, 1)).doesNotContain("Elmford", "912.50");
				});
		}
	}

	private String reasonOf(Stack stack, String reason, String detail) {
		return call(strict, stack, "", 500, Soap.fault(SoapVersion.SOAP_11, reason)
			.replace("</e:Fault>", "<detail>" + detail + "</detail></e:Fault>")).fault().reason();
	}

	@ParameterizedTest
	@EnumSource(names = { "SAAJ_11", "AXIOM_11" })
	void ordinaryReasonOutlastsALargeDetail(Stack stack) {
		String reason = "java.lang.IllegalStateException: Out of stock";
		assertThat(reasonOf(stack, reason, "<trace>" + reason + "\r\n\tat shop.Stock.take</trace>")).isEqualTo(reason);
		assertThat(reasonOf(stack, "Closed.\r\nCall us", "<m>Closed.\r\nCall us</m>")).isEqualTo("Closed.\nCall us");
		assertThat(reasonOf(stack, "No Lovelace", "<m>" + "k:v|a=b|".repeat(15_000) + "</m><name>Lovelace</name>"))
			.isEqualTo("No ***");
	}

	@Test
	void faultThatAxiomHasNotReadToItsEndHasNoReason() {
		try (App own = App.client(STRICT)) {
			assertThat(call(own, Stack.AXIOM_11, "", 500,
					Soap.fault(SoapVersion.SOAP_11, "No Lovelace")
						.replace("</e:Fault>",
								"<detail><t>" + "x ".repeat(5500) + "</t><name>Lovelace</name></detail></e:Fault>"))
				.fault()
				.reason()).endsWith("***");
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "Ada is bankrupt.\r\nCall us", "Ada is <b>very</b> bankrupt",
			"<l>1</l><l>2</l><l>3</l><l>4</l><l>5</l><l>6</l><l>7</l><l>8</l><l>9</l><l>10</l><l>bankrupt</l>" })
	void reasonOfAnyFormIsHiddenInTheCapturedRefusal(String reason) {
		assertThat(call(hiding, Stack.SAAJ_11, "", 200, refusal(Stack.SAAJ_11, reason, "")).toString())
			.contains("<Ack>Failure")
			.doesNotContain("bankrupt");
	}

	@Test
	void reasonIsWithheldWhereNotAllValuesCanBeKnown() {
		assertThat(call(strict, Stack.SAAJ_11, "<a/>".repeat(100_000) + SSN, 500,
				Soap.fault(SoapVersion.SOAP_11, "No 219-09-9999"))
			.fault()
			.reason()).isEqualTo("***");
		Stack stack = Stack.AXIOM_12_STREAMING;
		catchThrowable(() -> Soap.call(strict.reset().template(Sender.JDK.create(), stack), strict.uri("/" + stack),
				Soap.payload("Fail", "<a/>".repeat(10_000) + SSN)));
		assertThat(outputsOf(strict, 2)).doesNotContain("219-09");
	}

	@ParameterizedTest
	@EnumSource
	void hiddenReasonsLeaveCodesAndTypesAndTheRestOfTheMessage(Stack stack, CapturedOutput output) {
		SoapExchange fault = call(hiding, stack, SSN, 500, Soap.fault(stack.version(), "Ada is bankrupt"));
		assertThat(fault.fault()).isEqualTo(new Fault(Soap.senderCode(stack.version()), "***"));
		assertThat(fault.error()).isEqualTo(new Failure(SoapFaultClientException.class.getName(), "***"));
		assertThat(fault.request().body()).contains("219-09-9999");
		assertThat(outputsOf(hiding, 1)).contains("SoapFaultClientException").doesNotContain("bankrupt");
		SoapExchange refusal = call(hiding, stack, SSN, 200,
				refusal(stack, "Ada is bankrupt", "<r><why>Eve is bankrupt</why></r>"));
		assertThat(refusal.fault()).isEqualTo(new Fault("refused", "***"));
		assertThat(refusal.response().body()).contains("<Ack>Failure</Ack><why>***</why>");
		assertThat(outputsOf(hiding, 1) + output).doesNotContain("bankrupt");
	}

	@Test
	void withBothSettingsNoValueOfEitherMessageIsInAnyOutput(@TempDir Path folder, CapturedOutput output)
			throws IOException {
		Random random = new Random(20);
		StrictDocuments documents = new StrictDocuments(random::nextInt);
		// Their values are Greek, and a kept element would be shown by right.
		Supplier<String> content = () -> documents.next()
			.replaceFirst("(?s)^.*?<r>", "<r xmlns:p='urn:p'>")
			.replace("orderId", "n");
		Path file = folder.resolve("exchanges.jsonl");
		Set<String> endings = new HashSet<>();
		StringBuilder all = new StringBuilder();
		try (App app = start(STRICT, HIDE, CAPTURE, "soaptrace.file.path=" + file, "logging.level.org=off",
				"management.prometheus.metrics.export.enabled=true")) {
			for (int i = 0; i < 240; i++) {
				Stack stack = Stack.values()[random.nextInt(4)];
				String reason = "βγ &lt;δεζηθ&gt; α";
				String detail = ((stack.version() == SoapVersion.SOAP_11) ? "<detail>%s</detail>"
						: "<e:Detail>%s</e:Detail>")
					.formatted(content.get());
				String fault = Soap.fault(stack.version(), reason).replace("</e:Fault>", detail + "</e:Fault>");
				switch (i % 6) {
					case 0 -> call(app, stack, content.get(), 500, fault, "X-Note: %CE%B1");
					case 1 -> call(app, stack, content.get(), 200, refusal(stack, reason, content.get()));
					case 2 -> call(app, stack, content.get(), 200 + 300 * random.nextInt(2),
							broken(random.nextBoolean() ? fault : refusal(stack, reason, content.get()), random));
					default -> {
						String request = Soap.envelope(stack.version(), Soap.payload("Meta", content.get()), Soap
							.payload((i % 6 == 3) ? "Fail" : "Echo", "<Ack>Failure</Ack><why>α</why>" + content.get()));
						app.reset().post("/" + stack, stack, (i % 6 == 5) ? broken(request, random) : request);
					}
				}
				SoapExchange exchange = app.exchange();
				endings.add(exchange.side() + " " + exchange.outcome());
				assertThat(outputsOf(app, 1) + app.get("/actuator/soaptraces/" + exchange.id()).text()
						+ app.timers(exchange.side()).stream().map((timer) -> timer.getId()).toList())
					.doesNotContainPattern("\\p{IsGreek}|%CE|#945");
			}
			all.append(app.get("/actuator/soapoperations").text());
		}
		assertThat(endings).contains("CLIENT FAULT", "CLIENT ERROR", "SERVER FAULT", "SERVER ERROR");
		assertThat(Files.readAllLines(file)).hasSize(240);
		assertThat(all + Files.readString(file) + output.getOut()).doesNotContainPattern("\\p{IsGreek}|%CE|#945");
	}

	/** Puts in a flaw that a parser quotes, or cuts the text. */
	private static String broken(String xml, Random random) {
		int at = xml.indexOf('>', random.nextInt(xml.length() - 1)) + 1;
		return xml.substring(0, at)
				+ List.of("&βγ;" + xml.substring(at), "α & βγ" + xml.substring(at), "</βγ>" + xml.substring(at), "α")
					.get(random.nextInt(4));
	}

}
