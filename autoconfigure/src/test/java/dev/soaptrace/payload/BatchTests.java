package dev.soaptrace.payload;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Batch;
import dev.soaptrace.testing.OnEveryStack;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Partner.Reply;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.StringUtils;
import org.springframework.ws.pox.dom.DomPoxMessageFactory;
import org.springframework.ws.soap.SoapVersion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * Calls that are about several orders, in each shape that a reply can have.
 */
@ExtendWith(OutputCaptureExtension.class)
class BatchTests {

	private static final String ORDERS = "<o><orderId>A-71</orderId></o><o><orderId>A-72</orderId></o>";

	@AutoClose
	static final App app = App.server(List.of(Shop.class, OnEveryStack.class),
			StringUtils.concatenateStringArrays(Batch.RULES,
					new String[] { "soaptrace.payload.fields.session=Header/Session/id",
							"soaptrace.payload.failures.trouble.when=Header/Trouble/Code",
							"soaptrace.payload.failures.trouble.reason=Header/Trouble/Text",
							"soaptrace.payload.failures.error.when=Error", "soaptrace.logging.level=all" }));

	@AutoClose
	final Partner partner = new Partner();

	private SoapExchange call(Stack stack, String request, Reply reply) {
		this.partner.answer(reply);
		catchThrowable(() -> Soap.call(app.reset().template(Sender.JDK.create(), stack), this.partner.uri(),
				Soap.payload("Order", request)));
		return app.exchange();
	}

	private SoapExchange call(String request, String reply) {
		return call(Stack.SAAJ_11, request, Reply.soap(200, Stack.SAAJ_11, Soap.envelope(Soap.payload("Done", reply))));
	}

	private static String numbered(int count, String item) {
		return IntStream.range(0, count).mapToObj(item::formatted).collect(Collectors.joining());
	}

	@ParameterizedTest
	@EnumSource
	void bothSidesNameTheRefusedOrderOnEveryStack(Batch batch) {
		for (Stack stack : Stack.values()) {
			Soap.call(app.reset().template(Sender.JDK.create(), stack), app.uri("/" + stack),
					Soap.payload("Echo", batch.content));
			app.exchanges(2).forEach(Batch::assertRecorded);
			Batch.assertRecorded(call(stack, ORDERS,
					Reply.soap(200, stack, Soap.envelope(stack.version(), "", Soap.payload("Done", batch.content)))));
		}
	}

	@ParameterizedTest
	@EnumSource
	void soDoesAReplyWithAttachments(Batch batch) {
		String envelope = Soap.envelope(Soap.payload("Done",
				"<file><Include xmlns='http://www.w3.org/2004/08/xop/include' href='cid:file'/></file>"
						+ batch.content));
		for (Stack stack : List.of(Stack.SAAJ_11, Stack.AXIOM_11)) {
			Batch.assertRecorded(call(stack, ORDERS, PayloadTests.mtom(envelope)));
		}
	}

	@ParameterizedTest
	@EnumSource
	void soDoesPlainXml(Batch batch) {
		this.partner.answer(Reply.soap(200, Stack.SAAJ_11, "<Done>" + batch.content + "</Done>"));
		Soap.call(app.reset().builder().setWebServiceMessageFactory(new DomPoxMessageFactory()).build(),
				this.partner.uri(), "<Order>" + ORDERS + "</Order>");
		Batch.assertRecorded(app.exchange());
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
							A-72 | <r><status>OK</status></r><r><status>E1</status></r>
							A-71 | <r><status>E1</status></r><r><status>OK</status></r>
							A-72 | <r><status>OK</status></r><r><status>E1</status><why>Duplicate of A-71</why></r>
					A-72 | <r><orderId>A-71</orderId></r><r><Error>No stock</Error></r>
					A-72 | <status>E0</status><r><orderId>A-71</orderId><status>OK</status></r><r><orderId>A-72</orderId><status>E1</status></r>
					A-72 | <status>E0</status><r><status>OK</status></r><r><status>E1</status></r>
					A-72 | <status>E0</status><r><orderId>A-71</orderId></r><r><orderId>A-72</orderId><why>No stock</why></r>
					A-72 | <r href="#1"/><r href="#2"/><m id="2"><orderId>A-72</orderId><Error href="#3"/></m><m id="1"><orderId>A-71</orderId></m><m id="3">No</m>
					A-72 | <r href="#1"/><r href="#2"/><m id="2"><status>E1</status></m><m id="1"><status>OK</status></m>
					A-72 | <Errors><Error>A-72 is unknown</Error><Error>A-72 is late</Error></Errors>
					A-72 | <Error>Order A-72 is unknown</Error>
							A-71 | <Error>Order A-720 is unknown</Error>
							A-72 | <Accepted><orderId>A-71</orderId></Accepted><Errors><Error>A-72 is unknown</Error></Errors>
							A-72 | <Accepted><orderId>A-71</orderId></Accepted><Rejected><orderId>A-72</orderId><Error>No</Error></Rejected>
							A-72 | <r><orderId>A-72</orderId><Error>Duplicate of A-71</Error></r>
							A-72 | <r><k><orderId>A-72</orderId></k><status>E1</status></r><r><k><orderId>A-71</orderId></k><status>OK</status></r>
							A-72 | <r><orderId>A-71</orderId><status>OK</status></r><r><status>E1</status></r>
							A-71 | <orderId>A-71</orderId><orderId>A-72</orderId><Error>A-71 is unknown</Error>
							A-71 | <r><orderId>A-72</orderId><status>OK</status></r>
							""")
	void fieldIsTheOrderThatTheRefusalIsAbout(String expected, String reply) {
		SoapExchange exchange = call(ORDERS, reply);
		assertThat(exchange.fields()).isEqualTo(Map.of("order", expected));
		assertThat(exchange.fieldValues()).isEqualTo(Map.of("order", List.of("A-71", "A-72")));
	}

	@ParameterizedTest
	@CsvSource({ "Unknown order A-72,''", "No,<detail><orderId>A-72</orderId></detail>" })
	void soapFaultNamesItsOrderToo(String reason, String detail) {
		assertThat(call(Stack.SAAJ_11, ORDERS,
				Reply.soap(500, Stack.SAAJ_11,
						Soap.fault(SoapVersion.SOAP_11, reason).replace("</e:Fault>", detail + "</e:Fault>")))
			.fields()).isEqualTo(Map.of("order", "A-72"));
	}

	@Test
	void everyOrderFindsItsExchangeAndTheSpanAndTheLogHaveOne(CapturedOutput output) {
		SoapExchange exchange = call(ORDERS, Batch.ITEMS.content);
		for (String query : List.of("field=order:A-71", "field=order:a-72", "q=A-71", "q=order%3DA-72")) {
			assertThat(app.get("/actuator/soaptraces?" + query).text()).as(query)
				.contains(exchange.id(), "\"fieldValues\":{\"order\":[\"A-71\",\"A-72\"]}");
		}
		assertThat(app.get("/actuator/soaptraces?field=order:A-73").text()).doesNotContain(exchange.id());
		assertThat(app.span(exchange.spanId()).getAttributes().toString()).contains("A-72").doesNotContain("A-71");
		assertThat(output.getOut()).contains("fields.order=A-72").doesNotContain("A-71");
	}

	@Test
	void oneValueThatBothMessagesHaveIsNoBatch() {
		SoapExchange exchange = call("<orderId>A-71</orderId><orderId>A-71</orderId>", "<orderId>A-71</orderId>");
		assertThat(exchange.fields()).isEqualTo(Map.of("order", "A-71"));
		assertThat(exchange.fieldValues()).isEmpty();
		assertThat(app.get("/actuator/soaptraces").text()).doesNotContain("fieldValues");
	}

	@Test
	void valuesComeFromBothMessagesAndFromArraysAndAreMasked() {
		assertThat(call("<d>{\"orderId\":[\"A-1\",\"x-hunter2secret\"]}</d><password>hunter2secret</password>",
				"<d>{\"orderId\":[\"A-1\",7,\"y-hunter2secret\"]}</d>")
			.fieldValues()).isEqualTo(Map.of("order", List.of("A-1", "x-***", "7", "y-***")));
	}

	@Test
	void ordersThatEachLineRepeatsCountOnce() {
		String lines = "<l><orderId>A-71</orderId></l>".repeat(1200) + "<l><orderId>A-72</orderId></l>";
		assertThat(call(lines, "").fieldValues()).isEqualTo(Map.of("order", List.of("A-71", "A-72")));
		for (int accepted : List.of(1, 1200)) {
			assertThat(call(lines, "<status>OK</status>".repeat(accepted) + "<status>E1</status>").fields())
				.isEqualTo(Map.of("order", "A-72"));
		}
	}

	@Test
	void elementOfTheReplyWinsOverAKeyOfTheRequest() {
		SoapExchange exchange = call("<p name='orderId'>required</p>", "<orderId>A-71</orderId>");
		assertThat(exchange.fields()).isEqualTo(Map.of("order", "A-71"));
		assertThat(exchange.fieldValues()).isEmpty();
	}

	@ParameterizedTest
	@ValueSource(ints = { 150, 1400 })
	void largeBatchKeepsAHundredWithTheRefusedOneAndSaysSo(int refused) {
		SoapExchange exchange = call(numbered(1500, "<o><orderId>A-%d</orderId></o>"),
				numbered(1500, "<r><orderId>A-%d</orderId><status>OK</status></r>")
					.replace(">A-" + refused + "</orderId><status>OK", ">A-" + refused + "</orderId><status>E1"));
		assertThat(exchange.fields()).isEqualTo(Map.of("order", "A-" + refused));
		assertThat(exchange.fieldValues().get("order")).hasSize(100).startsWith("A-0").endsWith("A-98", "A-" + refused);
		assertThat(app.get("/actuator/soapoperations").text()).contains("more than 100 values");
	}

	@ParameterizedTest
	@EnumSource
	void selectorThatBeginsWithHeaderLooksThere(Stack stack) {
		String headers = Soap.payload("Session", "<id>S-1</id><orderId>H-1</orderId>")
				+ Soap.payload("Trouble", "<Code>5</Code><Text>Locked</Text>");
		SoapExchange exchange = call(stack, "",
				Reply.soap(200, stack, Soap.envelope(stack.version(), headers, Soap.payload("Done", ""))));
		assertThat(exchange.fault()).isEqualTo(new Fault("trouble", "Locked"));
		assertThat(exchange.fields()).containsOnlyKeys("session");
	}

	@Test
	void ruleThatMatchesAnElementWinsOverAnEarlierOneThatMatchesAKey() {
		assertThat(call("", "<p name='status'>E1</p><Error>Late</Error>").fault())
			.isEqualTo(new Fault("error", "Late"));
	}

	@Test
	void headerInThePayloadWinsOverTheSoapHeader() {
		assertThat(call(Stack.SAAJ_11, "",
				Reply.soap(200, Stack.SAAJ_11,
						Soap.envelope(SoapVersion.SOAP_11, Soap.payload("Trouble", "<Code>5</Code>"),
								Soap.payload("Done", "<Header><Trouble><Code>7</Code></Trouble></Header>"))))
			.fault()).isEqualTo(new Fault("trouble", "7"));
	}

	@Test
	void reportCountsHowFarEachRuleGets() {
		try (App own = App.server(List.of(Shop.class),
				StringUtils.concatenateStringArrays(Batch.RULES, new String[] { "soaptrace.payload.fields.typo=ordreId",
						"soaptrace.payload.failures.second.when=why", "soaptrace.payload.failures.other.when=status",
						"soaptrace.payload.failures.other.operations=Pay" }))) {
			List.of(Batch.ITEMS.content, "<orderId/><status>E1</status>", "<status>OK</status>", "")
				.forEach((content) -> own.post(Soap.envelope(Soap.payload("Echo", content))));
			own.exchanges(4);
			assertThat(own.get("/actuator/soapoperations").text()).contains(
					"{\"name\":\"order\",\"kind\":\"FIELD\",\"selectors\":[\"orderId\"],\"searched\":4,\"found\":2,\"matched\":1}",
					"[\"ordreId\"],\"searched\":4,\"found\":0,\"matched\":0}",
					"{\"name\":\"refused\",\"kind\":\"FAILURE\",\"selectors\":[\"status\"],\"searched\":4,\"found\":3,\"matched\":2,\"reasonFound\":1}",
					"[\"why\"],\"searched\":4,\"found\":1,\"matched\":1}",
					"[\"status\"],\"searched\":0,\"found\":0,\"matched\":0}");
		}
	}

}
