package dev.soaptrace.internal.capture;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.stream.Stream;

import javax.xml.namespace.QName;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.TransformerFactory;

import dev.soaptrace.exchange.CapturedMessage;
import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.masking.Maskers;
import dev.soaptrace.internal.recording.UnmaskedMessage;
import dev.soaptrace.internal.springws.message.SpringMessage;
import dev.soaptrace.internal.xml.DomNode;
import dev.soaptrace.internal.xml.XmlWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.WebServiceMessageFactory;
import org.springframework.ws.pox.dom.DomPoxMessageFactory;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.axiom.AxiomSoapMessage;
import org.springframework.ws.stream.StreamingPayload;
import org.springframework.xml.transform.StringResult;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

class EnvelopeTextTests {

	private static final String START = "<s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\"><s:Body>";

	private static final String END = "</s:Body></s:Envelope>";

	private static final String ORDER = "<Order xmlns=\"urn:o\">" + "<Line>1</Line>".repeat(5000) + "</Order>";

	static Stream<WebServiceMessageFactory> factories() {
		return Stream.of(Messages.saaj(), Messages.axiom(true), Messages.axiom(false));
	}

	@ParameterizedTest
	@MethodSource("factories")
	void everyLimitGivesAPrefixOfTheEnvelope(WebServiceMessageFactory factory) throws IOException {
		String xml = START + "<a xmlns=\"urn:a\" b=\"&quot;\"><!--c--><d xmlns=\"\"/>&lt;😀&amp;</a>" + END;
		WebServiceMessage message = receive(factory, xml);
		for (int limit = 0; limit < xml.length(); limit++) {
			String expected = xml.substring(0, (limit == xml.indexOf("😀") + 1) ? limit - 1 : limit);
			assertThat(write(message, limit)).isEqualTo(BodyText.of(expected, true));
		}
		assertThat(write(message, xml.length())).isEqualTo(BodyText.of(xml, false));
	}

	@ParameterizedTest
	@MethodSource("factories")
	void endpointStillGetsTheWholePayload(WebServiceMessageFactory factory) throws Exception {
		for (int limit : new int[] { 80, 95, 100, 107, 1000, 1_000_000 }) {
			WebServiceMessage message = receive(factory, START + ORDER + END);
			write(message, limit);
			assertThat(payloadOf(message)).contains("<Line>1</Line>".repeat(5000));
		}
	}

	@ParameterizedTest
	@MethodSource("factories")
	void headerAddedLaterGoesOut(WebServiceMessageFactory factory) throws IOException {
		SoapMessage message = (SoapMessage) factory.createWebServiceMessage();
		write(message, 1000);
		message.getSoapHeader().addHeaderElement(new QName("urn:h", "Late", "h"));
		assertThat(Messages.send(message).body()).asString().contains("h:Late");
	}

	@Test
	void axiomReadsNoFurtherThanTheLimitNeeds() throws IOException {
		ByteArrayInputStream body = new ByteArrayInputStream(Bodies.utf8(START + ORDER + END));
		write(Messages.receive(Messages.axiom(false), "text/xml", body), 500);
		assertThat(body.available()).isGreaterThan(50_000);
	}

	@ParameterizedTest
	@ValueSource(strings = { "<b></c>", "<b>x\u0001y</b>", "<b c='1' c='2'/>" })
	void parseFailureGivesWhatThereIsAndStillReachesTheApplication(String broken) throws IOException {
		String xml = START + "<a>" + ORDER + broken + "</a>" + END;
		for (boolean caching : new boolean[] { true, false }) {
			WebServiceMessage message = receive(Messages.axiom(caching), xml);
			BodyText text = write(message, 1_000_000);
			assertThat(text.text()).contains(ORDER);
			assertThat(text.truncated()).isTrue();
			assertThat(text.withheld()).isEqualTo("malformed or already consumed");
			Throwable baseline = catchThrowable(() -> payloadOf(receive(Messages.axiom(caching), xml)));
			assertThat(catchThrowable(() -> payloadOf(message))).hasSameClassAs(baseline)
				.hasMessage(baseline.getMessage());
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "<a>x&none;y</a>", "<a><?pi data?></a>", "<?pi data?><a/>" })
	void messageThatAxiomRefusesIsStillRefused(String payload) throws IOException {
		for (boolean caching : new boolean[] { true, false }) {
			WebServiceMessage message = receive(Messages.axiom(caching), START + payload + END);
			assertThat(write(message, 1000).text()).startsWith(START);
			assertThat(catchThrowable(() -> payloadOf(message))).isNotNull();
		}
	}

	@Test
	void consumedPayloadGivesTheEnvelopeAroundIt() throws Exception {
		WebServiceMessage message = receive(Messages.axiom(false), START + ORDER + END);
		payloadOf(message);
		BodyText text = write(message, 1000);
		assertThat(text.text()).startsWith(START);
		assertThat(text.withheld()).isNotNull();
	}

	@Test
	void streamingPayloadIsNotWritten() throws IOException {
		StreamingPayload payload = Mockito.mock(StreamingPayload.class);
		Mockito.when(payload.getName()).thenReturn(new QName("urn:o", "Order"));
		AxiomSoapMessage message = Messages.axiom(true).createWebServiceMessage();
		message.setStreamingPayload(payload);
		Mockito.clearInvocations(payload);
		BodyText text = write(message, 1000);
		assertThat(text.text()).contains("<!-- soaptrace: streaming payload not shown -->").endsWith("Envelope>");
		assertThat(text.withheld()).isEqualTo("streaming payload not shown");
		Mockito.verifyNoInteractions(payload);
	}

	@Test
	void mtomAttachmentIsNotRead() throws IOException {
		String root = START + "<a><x:Include xmlns:x='http://www.w3.org/2004/08/xop/include' href='cid:b'/></a>" + END;
		ByteArrayInputStream body = new ByteArrayInputStream(Bodies.utf8("--e\r\nContent-ID: <a>\r\n"
				+ "Content-Type: application/xop+xml; type=\"text/xml\"; charset=UTF-8\r\n\r\n" + root
				+ "\r\n--e\r\nContent-ID: <b>\r\n\r\n" + "x".repeat(200_000) + "\r\n--e--"));
		String type = "multipart/related; boundary=e; start=\"<a>\"; type=\"application/xop+xml\"; start-info=\"text/xml\"";
		BodyText text = write(Messages.receive(Messages.axiom(false), type, body), 1000);
		assertThat(text.text()).isEqualTo(START + "<a><!-- soaptrace: binary content not shown --></a>" + END);
		assertThat(body.available()).isGreaterThan(150_000);
	}

	@Test
	void impliedNamespacesAreDeclared() throws Exception {
		Document document = newDocument();
		Element root = (Element) document.appendChild(document.createElementNS("urn:a", "a"));
		Element pin = (Element) root.appendChild(document.createElementNS("urn:b", "b:Pin"));
		pin.setAttributeNS("urn:c", "c:id", "1");
		pin.setAttributeNS("urn:d", "kind", "2");
		root.appendChild(document.createElementNS("urn:b", "b:Pin"));
		root.appendChild(document.createElementNS(null, "plain"));
		assertThat(write(document.getDocumentElement(), 1000).text()).isEqualTo("<a xmlns=\"urn:a\">"
				+ "<b:Pin xmlns:b=\"urn:b\" xmlns:c=\"urn:c\" c:id=\"1\" xmlns:ns4=\"urn:d\" ns4:kind=\"2\"/>"
				+ "<b:Pin xmlns:b=\"urn:b\"/><plain xmlns=\"\"/></a>");
	}

	@Test
	void contentCannotCloseItsSection() throws Exception {
		Document document = newDocument();
		Node root = document.appendChild(document.createElement("a"));
		root.appendChild(document.createCDATASection("]]></a>"));
		root.appendChild(document.createComment("--></a>"));
		assertThat(write(root, 1000).text()).isEqualTo("<a><![CDATA[]]]]><![CDATA[></a>]]><!--- -></a>--></a>");
	}

	@Test
	void deepNestingDoesNotOverflowTheStack() throws Exception {
		Document document = newDocument();
		Node node = document.createElement("a");
		for (int i = 0; i < 50_000; i++) {
			node = document.createElement("a").appendChild(node).getParentNode();
		}
		assertThat(write(node, 1_000_000).text()).hasSize(50_000 * 7 + 4);
	}

	@Test
	void plainXmlMessageIsRendered() throws IOException {
		assertThat(write(receive(new DomPoxMessageFactory(), "<a>b</a>"), 100).text()).isEqualTo("<a>b</a>");
	}

	@Test
	void otherMessageTypesAreWithheld() {
		UnmaskedMessage message = new UnmaskedMessage(new UnmaskedMessage.Limits(100, false, true), false);
		message.service(new SpringMessage(Mockito.mock(WebServiceMessage.class)));
		assertThat(message.finish(Maskers.builtIn()))
			.extracting(CapturedMessage::serviceBody, CapturedMessage::withheld)
			.containsExactly(null, "unsupported message type");
	}

	private static BodyText write(WebServiceMessage message, int maxSize) {
		return XmlWriter.write(new SpringMessage(message).root(), maxSize);
	}

	private static BodyText write(Node element, int maxSize) {
		return XmlWriter.write(DomNode.of((Element) element), maxSize);
	}

	private static Document newDocument() throws Exception {
		return DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().newDocument();
	}

	private static WebServiceMessage receive(WebServiceMessageFactory factory, String xml) throws IOException {
		return Messages.receive(factory, "text/xml; charset=UTF-8", new ByteArrayInputStream(Bodies.utf8(xml)));
	}

	private static String payloadOf(WebServiceMessage message) throws Exception {
		StringResult result = new StringResult();
		TransformerFactory.newInstance().newTransformer().transform(message.getPayloadSource(), result);
		return result.toString();
	}

}
