package dev.soaptrace.messages;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;

import javax.xml.namespace.QName;
import javax.xml.transform.Source;

import dev.soaptrace.exchange.AttachmentSummary;
import dev.soaptrace.exchange.CapturedMessage;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.masking.MaskingRule;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.OnEveryStack;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import io.opentelemetry.sdk.trace.data.SpanData;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.util.DigestUtils;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.mime.Attachment;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.annotation.ResponsePayload;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.client.SoapFaultClientException;
import org.springframework.ws.soap.security.wss4j2.Wss4jSecurityInterceptor;
import org.springframework.ws.transport.HeadersAwareSenderWebServiceConnection;
import org.springframework.ws.transport.context.TransportContextHolder;
import org.springframework.xml.transform.StringSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

class CaptureTests {

	static final String[] PROPERTIES = { "soaptrace.messages.capture=all",
			"soaptrace.messages.levels=transport,service", "soaptrace.messages.max-size=2KB",
			"soaptrace.masking.elements=iban,Customer/Name", "soaptrace.masking.keys=dob",
			"soaptrace.masking.patterns=\\d{16}" };

	@AutoClose
	static final App app = App.server(List.of(Shop.class, OnEveryStack.class, Uploads.class), PROPERTIES);

	@AutoClose
	final Partner partner = new Partner();

	@BeforeEach
	void reset() {
		app.reset();
	}

	@ParameterizedTest
	@EnumSource
	void secretsAreMaskedInAllFourMessagesAndTheirNeighboursStay(Stack stack) {
		String content = "<password/><a>1</a><x:Password xmlns:x='urn:x'>first\nsecret1</x:Password><password>secret2</password><iban>secret3</iban><Customer><Name>secret4</Name></Customer><Name>kept</Name>"
				+ "<e><key>pin</key><value>secret5</value></e><e><key>colour</key><value>red</value></e><e><key>dob</key><value>secret6</value></e><note>card 4111111111111111</note><diagnosis>secret7</diagnosis>";
		assertThat(Soap.call(app.template(Sender.JDK.create(), stack), app.uri("/" + stack),
				Soap.payload("Echo", content)))
			.contains("secret1", "secret7", "4111111111111111");
		for (SoapExchange exchange : app.exchanges(2)) {
			assertThat(exchange.toString()).doesNotContainPattern("secret\\d|41111");
			assertThat(List.of(exchange.request().body(), exchange.response().body())).allSatisfy(
					(body) -> assertThat(body).contains("<a>1</a>", ">kept</Name>", "<value>red</value>", "card ***"));
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "ISO-8859-1", "windows-1252", "UTF-16", "UTF-16LE", "UTF-16BE" })
	void requestIsReadableAndMaskedInItsEncoding(String charset) {
		String request = Soap.envelope(Soap.payload("Echo", "<name>Zoë</name><password>päss-secret</password>"));
		byte[] bytes = request.getBytes(java.nio.charset.Charset.forName(charset));
		HttpMessage.send(app.port(), "POST", "/ws", bytes, "Content-Type: text/xml; charset=" + charset,
				"Authorization: Basic bWU6c2VjcmV0");
		CapturedMessage captured = app.exchange().request();
		assertThat(captured.body()).isEqualTo(request.replace("päss-secret", "***"));
		assertThat(captured.size()).isEqualTo(bytes.length);
		assertThat(captured.headers()).containsEntry("Authorization", List.of("***"));
	}

	@Test
	void gzipRequestThatTheServerCannotParseIsStillReadable() {
		String request = Soap.envelope(Soap.payload("Echo", "<pin>4711</pin>"));
		HttpMessage.send(app.port(), "POST", "/ws", Soap.gzip(request), "Content-Type: text/xml",
				"Content-Encoding: gzip");
		assertThat(app.exchange().outcome()).isEqualTo(Outcome.ERROR);
		assertThat(app.exchange().request().body()).isEqualTo(request.replace("4711", "***"));
	}

	@Test
	void binaryEncodingShowsTypeAndSize() {
		HttpMessage.send(app.port(), "POST", "/ws", "V\2\13\1s\4password hunter2".getBytes(),
				"Content-Type: application/soap+msbin1");
		assertThat(app.exchange().request())
			.extracting(CapturedMessage::contentType, CapturedMessage::size, CapturedMessage::body)
			.containsExactly("application/soap+msbin1", 22L, null);
	}

	@Test
	void limitInsideAPasswordShowsNoFragment() {
		String request = Soap.envelope(Soap.payload("Notify",
				"<note>" + "n".repeat(1800) + "</note><password>" + "Q".repeat(500) + "</password>"));
		app.post(request);
		CapturedMessage captured = app.exchange().request();
		assertThat(captured.truncated()).isTrue();
		assertThat(captured.size()).isEqualTo(request.length());
		assertThat(List.of(captured.body(), captured.serviceBody()))
			.allSatisfy((body) -> assertThat(body).contains("<password>***").doesNotContain("Q"));
	}

	@ParameterizedTest
	@EnumSource(names = { "SAAJ_11", "AXIOM_11", "AXIOM_12_STREAMING" })
	void readOnceAttachmentArrivesWholeAndOnlyItsMetadataIsKept(Stack stack) {
		byte[] content = "attachment-secret ".repeat(200_000).getBytes();
		InputStream once = new ByteArrayInputStream(content);
		String reply = Soap.call(app.template(Sender.JDK.create(), stack), app.uri("/" + stack),
				Soap.payload("Upload", ""),
				(message) -> ((SoapMessage) message).addAttachment("scan", () -> once, "application/pdf"));
		assertThat(reply).contains(DigestUtils.md5DigestAsHex(content));
		for (SoapExchange exchange : app.exchanges(2)) {
			assertThat(exchange.request().contentType()).startsWith("multipart/related");
			assertThat(exchange.request().attachments()).singleElement()
				.extracting(AttachmentSummary::id, AttachmentSummary::size)
				.containsExactly("scan", (long) content.length);
			assertThat(exchange.request().body()).contains("Upload");
			assertThat(exchange.request().truncated()).isFalse();
			assertThat(exchange.toString()).doesNotContain("attachment-secret");
		}
	}

	@Test
	void endpointGetsTheWholePayloadWithoutPayloadCaching() {
		String items = "<item>x</item>".repeat(20_000);
		Stack stack = Stack.AXIOM_12_STREAMING;
		assertThat(app.post("/" + stack, stack, Soap.envelope(stack.version(), "", Soap.payload("Echo", items))).text())
			.contains(items);
		assertThat(app.exchange().request().serviceBody()).contains("<item>x</item>").hasSizeLessThanOrEqualTo(2048);
	}

	@ParameterizedTest
	@EnumSource(names = { "SAAJ_11", "AXIOM_11" })
	void secretThatAFaultEchoesIsMaskedEvenWithoutCapture(Stack stack) {
		try (App client = App.client()) {
			// On SAAJ the whole tree is searched, beyond what capture would keep.
			String filler = "<note>" + "n".repeat((stack == Stack.SAAJ_11) ? 50_000 : 0) + "</note>";
			this.partner.answer(Partner.Reply.soap(500, stack, Soap.fault(stack.version(),
					"Wrong hunter2 for t0ps3cret-key at https://me:pw@bank.example/login?sid=abc")));
			assertThatExceptionOfType(SoapFaultClientException.class)
				.isThrownBy(() -> Soap.call(client.template(Sender.JDK.create(), stack), this.partner.uri(),
						Soap.payload("Login", filler + "<password>hunter2</password>"),
						(message) -> ((HeadersAwareSenderWebServiceConnection) TransportContextHolder
							.getTransportContext()
							.getConnection()).addRequestHeader("X-Api-Key", "t0ps3cret-key")))
				.withMessageContaining("hunter2");
			SpanData span = client.span(client.exchange().spanId());
			assertThat(client.exchange().fault().reason())
				.isEqualTo("Wrong *** for *** at https://bank.example/login?sid=***");
			assertThat(span.getEvents()).hasSize(1);
			assertThat(span + " " + span.getEvents().get(0).getAttributes() + client.exchange())
				.doesNotContain("hunter2", "t0ps3cret", "sid=abc");
		}
	}

	@Test
	void passwordThatASecurityInterceptorAddedIsMaskedInAFault() {
		Wss4jSecurityInterceptor security = new Wss4jSecurityInterceptor();
		security.setSecurementActions("UsernameToken");
		security.setSecurementUsername("me");
		security.setSecurementPassword("hunter2");
		security.setSecurementPasswordType("PasswordText");
		try (App client = App.client()) {
			this.partner
				.answer(Partner.Reply.soap(500, Stack.SAAJ_11, Soap.fault(SoapVersion.SOAP_11, "Wrong hunter2")));
			catchThrowable(() -> Soap.call(client.template(Sender.JDK.create(), Stack.SAAJ_11, security),
					this.partner.uri(), Soap.payload("Login", "")));
			assertThat(client.exchange().fault().reason()).isEqualTo("Wrong ***");
		}
	}

	@Endpoint
	static class Uploads implements MaskingRule {

		@PayloadRoot(namespace = Soap.NS, localPart = "Upload")
		@ResponsePayload
		Source upload(MessageContext context) throws IOException {
			Attachment last = null;
			for (Iterator<Attachment> all = ((SoapMessage) context.getRequest()).getAttachments(); all.hasNext();) {
				last = all.next();
			}
			return new StringSource(Soap.payload("Done", DigestUtils.md5DigestAsHex(last.getInputStream())));
		}

		@Override
		public boolean masksElement(List<QName> path) {
			return path.get(path.size() - 1).getLocalPart().equals("diagnosis");
		}

	}

}
