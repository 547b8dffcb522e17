package dev.soaptrace.payload;

import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.OnEveryStack;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Partner.Reply;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.StringUtils;
import org.springframework.ws.client.support.interceptor.ClientInterceptorAdapter;
import org.springframework.ws.config.annotation.WsConfigurer;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.pox.dom.DomPoxMessageFactory;
import org.springframework.ws.server.EndpointInterceptor;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.interceptor.EndpointInterceptorAdapter;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.stream.StreamingPayload;
import org.springframework.ws.stream.StreamingWebServiceMessage;
import org.springframework.xml.transform.StringSource;
import org.springframework.xml.transform.TransformerHelper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

/**
 * Fields and failures from payloads, on both sides and with capture off.
 */
@ExtendWith(OutputCaptureExtension.class)
class PayloadTests {

	static final String[] RULES = { "soaptrace.payload.fields.order=orderId,Order/@id",
			"soaptrace.payload.fields.receipt={urn:bank}receipt", "soaptrace.payload.failures.declined.when=Ack",
			"soaptrace.payload.failures.declined.is=Failure",
			"soaptrace.payload.failures.declined.reason=Errors/LongMessage" };

	static final String REFUSAL = "<Ack> failure </Ack><Errors><LongMessage>No funds</LongMessage></Errors>";

	static final String PADDING = "<item>oak chair</item>".repeat(2000);

	@AutoClose
	static final App app = App.server(List.of(Shop.class, Streaming.class, Declining.class, OnEveryStack.class), RULES);

	@AutoClose
	final Partner partner = new Partner();

	@BeforeEach
	void reset() {
		app.reset();
	}

	/** Calls our own endpoint that echoes, and gives the records of both sides. */
	private List<SoapExchange> echo(Stack stack, String content) {
		Soap.call(app.reset().template(Sender.JDK.create(), stack), app.uri("/" + stack),
				Soap.payload("Echo", content));
		return app.exchanges(2);
	}

	private String call(App caller, Stack stack, String request, int status, String reply) {
		this.partner.answer(Reply.soap(status, stack, Soap.envelope(stack.version(), "", Soap.payload("Done", reply))));
		return Soap.call(caller.reset().template(Sender.JDK.create(), stack), this.partner.uri(),
				Soap.payload("Order", request));
	}

	private static String escaped(String xml) {
		return xml.replace("&", "&amp;").replace("<", "&lt;");
	}

	@ParameterizedTest
	@EnumSource
	void refusalIsAFaultEverywhereAndTheCallerGetsItsReply(Stack stack) {
		assertThat(call(app, stack, "<orderId>4711</orderId>", 200, REFUSAL)).contains("No funds");
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertThat(exchange.outcome()).isEqualTo(Outcome.FAULT);
		assertThat(exchange.fault()).isEqualTo(new Fault("declined", "No funds"));
		assertThat(exchange.status()).isEqualTo(200);
		assertThat(exchange.error()).isNull();
		assertThat(exchange.fields()).isEqualTo(Map.of("order", "4711"));
		assertThat(App.attribute(app.span(exchange.spanId()), "order")).isEqualTo("4711");
		assertThat(app.timers(Side.CLIENT)).singleElement().satisfies((timer) -> {
			assertThat(timer.getId().getTag("fault.code")).isEqualTo("declined");
			assertThat(timer.getId().getTag("order")).isNull();
		});
	}

	@ParameterizedTest
	@EnumSource
	void bothSidesReadPlainEscapedAndTwiceEscapedXml(Stack stack) {
		String xml = "<Order id=\"A&amp;7\"/>" + REFUSAL;
		String document = "<?xml version=\"1.0\" encoding=\"utf-16\"?><r>" + xml + "</r>";
		for (String content : List.of(xml, "<data>" + escaped(document) + "</data>",
				"<data>\n <![CDATA[" + xml + "]]></data>",
				"<data>" + escaped("<inner>" + escaped(document) + "</inner>") + "</data>")) {
			assertThat(echo(stack, content)).as(content)
				.extracting(SoapExchange::fields, SoapExchange::fault)
				.containsOnly(tuple(Map.of("order", "A&7"), new Fault("declined", "No funds")));
		}
	}

	@ParameterizedTest
	@EnumSource(names = { "SAAJ_11", "SAAJ_12", "AXIOM_11" })
	void bothSidesReadBeyondTheSizeOfCapture(Stack stack) {
		assertThat(echo(stack, PADDING + "<orderId>4711</orderId>" + REFUSAL))
			.extracting(SoapExchange::fields, SoapExchange::outcome)
			.containsOnly(tuple(Map.of("order", "4711"), Outcome.FAULT));
	}

	@ParameterizedTest
	@EnumSource(names = { "SAAJ_11", "AXIOM_11" })
	void requestThatTheEndpointIgnoresOrFailsOnHasItsFields(Stack stack) {
		Map.of("Ignored", "urn:shop:byAction", "Fail", "").forEach((operation, action) -> {
			app.reset()
				.post("/" + stack, stack, Soap.envelope(Soap.payload(operation, PADDING + "<orderId>4711</orderId>")),
						"SOAPAction: " + action);
			assertThat(app.exchange().fields()).as(operation).isEqualTo(Map.of("order", "4711"));
		});
	}

	@Test
	void requestThatIsTurnedDownUnreadIsAnsweredWithoutWaitingForItsRest() throws IOException {
		String start = Soap.envelope(Soap.payload("SoldOut", "<orderId>4711</orderId>" + PADDING)).substring(0, 20_000);
		try (Socket socket = new Socket("127.0.0.1", app.port())) {
			socket.getOutputStream()
				.write(("POST /AXIOM_11 HTTP/1.1\r\nHost: localhost\r\nContent-Type: text/xml\r\nContent-Length: 50000\r\n\r\n"
						+ start)
					.getBytes(StandardCharsets.UTF_8));
			assertThat(app.exchange()).extracting(SoapExchange::fields, SoapExchange::outcome)
				.containsExactly(Map.of("order", "4711"), Outcome.FAULT);
		}
	}

	@Test
	void streamedReplyWhoseRootMatchesIsReadFromItsBytes() {
		Stack stack = Stack.AXIOM_12_STREAMING;
		this.partner.answer(
				Reply.soap(200, stack, Soap.envelope(stack.version(), "", "<Order id=\"7\">" + REFUSAL + "</Order>")));
		Soap.call(app.template(Sender.JDK.create(), stack), this.partner.uri(), Soap.payload("Pay", ""));
		assertThat(app.exchange()).extracting(SoapExchange::fields, SoapExchange::fault)
			.containsExactly(Map.of("order", "7"), new Fault("declined", "No funds"));
	}

	@Test
	void fieldHidesASecretOfAHeaderAndOutlastsAFloodOfOthers() {
		app.post(Soap.envelope(Soap.payload("Echo", "<orderId>k-9f8e7d6c5b4a</orderId>")), "X-Api-Key: 9f8e7d6c5b4a");
		assertThat(app.exchange().fields()).isEqualTo(Map.of("order", "k-***"));
		call(app, Stack.SAAJ_11,
				"<orderId>4711</orderId>" + IntStream.range(0, 600)
					.mapToObj((i) -> "<password>secret" + i + "</password>")
					.collect(Collectors.joining()),
				200, REFUSAL);
		assertThat(app.exchange().fields()).isEqualTo(Map.of("order", "4711"));
	}

	@Test
	void secretsFarIntoARequestDoNotCrowdOutAFieldOfTheReply() {
		call(app, Stack.SAAJ_11,
				IntStream.range(0, 600)
					.mapToObj((i) -> "<u><password>secret" + i + "</password><p>" + "x".repeat(1000) + "</p></u>")
					.collect(Collectors.joining()),
				200, "<orderId>4711 of secret100</orderId>");
		assertThat(app.exchange().fields()).isEqualTo(Map.of("order", "4711 of ***"));
	}

	@Test
	void fieldOfTheReplyDoesNotRepeatASecretThatAnInterceptorAdded() {
		this.partner.answer(Reply.soap(200, Stack.SAAJ_11,
				Soap.envelope(Soap.payload("Done", "<orderId>x-hunter2secret</orderId>"))));
		Soap.call(app.template(Sender.JDK.create(), Stack.SAAJ_11, new ClientInterceptorAdapter() {

			@Override
			public boolean handleRequest(MessageContext context) {
				((SoapMessage) context.getRequest()).getSoapHeader()
					.addHeaderElement(new QName("urn:h", "Password"))
					.setText("hunter2secret");
				return true;
			}

		}), this.partner.uri(), Soap.payload("Order", ""));
		assertThat(app.exchange().fields()).isEqualTo(Map.of("order", "x-***"));
	}

	@Test
	void malformedRequestHasTheFieldsBeforeItsFlaw() {
		app.post(Soap.envelope(Soap.payload("Echo", "<orderId>4711</orderId><a></b>")));
		assertThat(app.exchange().outcome()).isEqualTo(Outcome.ERROR);
		assertThat(app.exchange().fields()).isEqualTo(Map.of("order", "4711"));
	}

	@Test
	void replyThatIsMarshalledAsItIsSentIsReadFromItsBytesAndWrittenOnce() {
		app.post("/AXIOM_11", Stack.AXIOM_11, Soap.envelope(Soap.payload("Stream", "")));
		assertThat(app.exchange().fault()).isEqualTo(new Fault("declined", "Failure"));
		assertThat(app.bean(Streaming.class).writes).hasValue(1);
	}

	@Test
	void whatCannotBeSearchedIsSaidOnce(CapturedOutput output) {
		try (App own = App.client(RULES)) {
			call(own, Stack.AXIOM_12_STREAMING, "", 200, REFUSAL);
			assertThat(output).doesNotContain("soaptrace.payload");
			for (int i = 0; i < 2; i++) {
				assertThat(call(own, Stack.AXIOM_12_STREAMING, "", 200, PADDING + REFUSAL)).contains("No funds");
				assertThat(own.exchange().outcome()).isEqualTo(Outcome.SUCCESS);
				call(own, Stack.AXIOM_11, "", 200, "<a/>".repeat(100_000) + REFUSAL);
				assertThat(own.exchange().outcome()).isEqualTo(Outcome.SUCCESS);
			}
			assertThat(output.getOut()).containsOnlyOnce("A message was streamed")
				.containsOnlyOnce("more than 100,000 elements");
		}
	}

	@Test
	void fieldIsTheFirstValueOfTheRequestOrElseOfTheReply() {
		call(app, Stack.SAAJ_11,
				"<orderId> </orderId><receipt>other namespace</receipt><ORDERID> 1 </ORDERID><orderId>2</orderId>", 200,
				"<orderId>3</orderId><receipt xmlns=\"urn:bank\">R-9</receipt>");
		assertThat(app.exchange().fields()).containsExactly(entry("order", "1"), entry("receipt", "R-9"));
		assertThat(app.exchange().outcome()).isEqualTo(Outcome.SUCCESS);
	}

	@Test
	void soapHeaderIsNoPartOfThePayload() {
		this.partner.answer(Reply.soap(200, Stack.SAAJ_11, Soap.envelope(SoapVersion.SOAP_11,
				Soap.payload("Meta", "<orderId>1</orderId>" + REFUSAL), Soap.payload("Done", ""))));
		Soap.call(app.template(), this.partner.uri(), Soap.payload("Order", ""));
		assertThat(app.exchange()).extracting(SoapExchange::fields, SoapExchange::outcome)
			.containsExactly(Map.of(), Outcome.SUCCESS);
	}

	@Test
	void refusalKeepsItsTrueStatusAndASoapFaultItsOwnCode() {
		call(app, Stack.SAAJ_11, "", 500, REFUSAL);
		assertThat(app.exchange()).extracting(SoapExchange::outcome, SoapExchange::status)
			.containsExactly(Outcome.FAULT, 500);
		this.partner.answer(Reply.soap(500, Stack.SAAJ_11, Soap.fault(SoapVersion.SOAP_11, "No")
			.replace("</e:Fault>", "<detail>" + REFUSAL + "<orderId>7</orderId></detail></e:Fault>")));
		catchThrowable(() -> Soap.call(app.reset().template(), this.partner.uri(), Soap.payload("Order", "")));
		assertThat(app.exchange().fault()).isEqualTo(new Fault(Soap.senderCode(SoapVersion.SOAP_11), "No"));
		assertThat(app.exchange().fields()).isEqualTo(Map.of("order", "7"));
	}

	@Test
	void refusalIsCapturedAndLoggedAsAFailureWithoutTheSecretThatItEchoes(CapturedOutput output) {
		try (App own = App.client(StringUtils.concatenateStringArrays(RULES,
				new String[] { "soaptrace.messages.capture=failures", "soaptrace.logging.level=failures" }))) {
			call(own, Stack.SAAJ_11, "<orderId>4711</orderId><password>hunter2secret</password>", 200,
					REFUSAL.replace("No funds", "hunter2secret is wrong"));
			assertThat(own.exchange().response().body()).contains("*** is wrong");
			assertThat(output)
				.contains("WARN", "fault.code=declined fault.reason=\"*** is wrong\"", "fields.order=4711")
				.doesNotContain("hunter2secret");
		}
	}

	@ParameterizedTest
	@EnumSource(Sender.class)
	void reasonDoesNotRepeatASecretInTheHeadersOfItsReply(Sender sender) {
		String reason = "Session 9f8e7d6c5b4a is locked";
		Map.of(200, Soap.envelope(Soap.payload("Done", REFUSAL.replace("No funds", reason))), 500,
				Soap.fault(SoapVersion.SOAP_11, reason))
			.forEach((status, reply) -> {
				this.partner.answer(Reply.soap(status, Stack.SAAJ_11, reply, "Set-Cookie: SID=9f8e7d6c5b4a"));
				catchThrowable(() -> Soap.call(app.reset().template(sender.create(), Stack.SAAJ_11), this.partner.uri(),
						Soap.payload("Order", "")));
				assertThat(app.exchange().fault().reason()).isEqualTo("Session *** is locked");
				assertThat(this.partner.requests()).hasSize(1);
			});
	}

	@Test
	void refusalThatAnInterceptorWritesIsAFaultOfTheServerToo() {
		app.post(Soap.envelope(Soap.payload("Echo", "<Ack>Success</Ack>")), "SOAPAction: " + Declining.ACTION);
		assertThat(app.exchange().fault()).isEqualTo(new Fault("declined", "Failure"));
	}

	@ParameterizedTest
	@EnumSource(names = { "SAAJ_11", "AXIOM_11" })
	void envelopeOfAnMtomReplyIsSearched(Stack stack) {
		String envelope = Soap.envelope(Soap.payload("Done",
				"<file><Include xmlns='http://www.w3.org/2004/08/xop/include' href='cid:file'/></file><orderId>4711</orderId>"
						+ REFUSAL));
		this.partner.answer(mtom(envelope));
		Soap.call(app.template(Sender.JDK.create(), stack), this.partner.uri(), Soap.payload("Order", ""));
		assertThat(app.exchange()).extracting(SoapExchange::fields, SoapExchange::fault)
			.containsExactly(Map.of("order", "4711"), new Fault("declined", "No funds"));
	}

	static Reply mtom(String envelope) {
		return Reply.bytes(200,
				"multipart/related; boundary=b; type=\"application/xop+xml\"; start=\"<root>\"; start-info=\"text/xml\"",
				("--b\r\nContent-Type: application/xop+xml; charset=utf-8; type=\"text/xml\"\r\nContent-ID: <root>\r\n\r\n"
						+ envelope
						+ "\r\n--b\r\nContent-Type: application/pdf\r\nContent-ID: <file>\r\n\r\n%PDF\r\n--b--\r\n")
					.getBytes(StandardCharsets.UTF_8));
	}

	@Test
	void plainXmlIsSearchedFromItsRoot() {
		this.partner.answer(Reply.soap(200, Stack.SAAJ_11, "<Done>" + REFUSAL + "</Done>"));
		Soap.call(app.builder().setWebServiceMessageFactory(new DomPoxMessageFactory()).build(), this.partner.uri(),
				"<Order id=\"4711\"/>");
		assertThat(app.exchange()).extracting(SoapExchange::fields, SoapExchange::fault)
			.containsExactly(Map.of("order", "4711"), new Fault("declined", "No funds"));
	}

	@Test
	void fieldOfTheReplyDoesNotRepeatASecretOfTheRequest() {
		call(app, Stack.SAAJ_11, "<password>hunter2secret</password>", 200, "<orderId>x-hunter2secret</orderId>");
		assertThat(app.exchange().fields()).isEqualTo(Map.of("order", "x-***"));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			fields.order=a[1]                                      | fields.order          | Expected name
			fields.order=                                          | fields.order          | needs a selector
			fields.uri=a                                           | fields.uri            | is none of
			fields.tenant=a                                        | fields.tenant         | server.fields has
			failures.no.is=a                                       | failures.no.when      | missing
			failures.no.when=a;failures.no.is=b;failures.no.is-not=c | failures.no         | not both
			failures.no.when=a;failures.no.reason=/b               | failures.no.reason    | Expected name
			""")
	void badRuleStopsTheStart(String settings, String property, String advice) {
		String[] properties = Stream
			.concat(Stream.of(settings.split(";")).map((setting) -> "soaptrace.payload." + setting),
					Stream.of("soaptrace.server.fields.tenant.transport-header=X-Tenant"))
			.toArray(String[]::new);
		assertThat(NestedExceptionUtils.getMostSpecificCause(catchThrowable(() -> App.client(properties))))
			.hasMessageContainingAll("'soaptrace.payload." + property + "'", advice);
	}

	static class Declining implements WsConfigurer {

		static final String ACTION = "urn:decline";

		@Override
		public void addInterceptors(List<EndpointInterceptor> interceptors) {
			interceptors.add(new EndpointInterceptorAdapter() {
				@Override
				public boolean handleResponse(MessageContext context, Object endpoint) throws Exception {
					if (((SoapMessage) context.getRequest()).getSoapAction().contains(ACTION)) {
						new TransformerHelper().transform(new StringSource("<Done><Ack>Failure</Ack></Done>"),
								context.getResponse().getPayloadResult());
					}
					return true;
				}
			});
		}

	}

	@Endpoint
	static class Streaming {

		final AtomicInteger writes = new AtomicInteger();

		@PayloadRoot(namespace = Soap.NS, localPart = "Stream")
		void stream(MessageContext context) {
			((StreamingWebServiceMessage) context.getResponse()).setStreamingPayload(new StreamingPayload() {

				@Override
				public QName getName() {
					return new QName("Ack");
				}

				@Override
				public void writeTo(XMLStreamWriter xml) throws XMLStreamException {
					Streaming.this.writes.incrementAndGet();
					xml.writeStartElement("", "Ack", "");
					xml.writeCharacters("Failure");
					xml.writeEndElement();
				}

			});
		}

	}

}
