package dev.soaptrace.headers;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

import org.springframework.util.Assert;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.saaj.SaajSoapMessage;
import org.springframework.ws.transport.HeadersAwareSenderWebServiceConnection;
import org.springframework.ws.transport.context.TransportContextHolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

class ClientHeadersTests {

	static final String ORDER = Soap.payload("Order", "");

	static final QName CALL = new QName("urn:bank", "Call");

	@AutoClose
	static final Partner partner = new Partner();

	@AutoClose
	static App app;

	@BeforeAll
	static void start(@TempDir Path folder) throws IOException {
		Path yaml = Files.writeString(folder.resolve("headers.yml"), """
				soaptrace:
				  logging.level: off
				  messages.capture: all
				  destinations:
				    all:
				      uri: %s/**
				      transport-headers:
				        X-Client_ID.v2: fixed-client-id
				        Authorization: Bearer fixed-token
				      soap-headers:
				        - <Client xmlns="urn:bank" kind="fixed-kind">fixed-name &amp; co</Client>
				    special:
				      uri: %<s/special
				      transport-headers.x-client_id.v2: special-id
				""".formatted(partner.uri()));
		app = App.client(List.of(Tokens.class), "spring.config.location=" + yaml.toUri());
	}

	static Stream<Arguments> sendersAndStacks() {
		return Arrays.stream(Sender.values())
			.flatMap((sender) -> Arrays.stream(Stack.values()).map((stack) -> Arguments.of(sender, stack)));
	}

	@BeforeEach
	void reset() {
		app.reset();
		partner.answer(Partner.Reply.soap(202, Stack.SAAJ_11, ""));
	}

	@ParameterizedTest
	@MethodSource("sendersAndStacks")
	void fixedAndPerCallHeadersArriveOnceAndFixedOnesAreMasked(Sender sender, Stack stack) {
		try (HeaderScope scope = CallHeaders.none().transport("X-Call", "one").soapText(CALL, "</Call><b>&").open()) {
			Soap.call(app.template(sender.create(), stack), partner.uri(), ORDER);
		}
		HttpMessage request = partner.request();
		assertThat(request.headers()).containsOnlyOnce("X-Client_ID.v2: fixed-client-id",
				"Authorization: Bearer fixed-token", "X-Call: one");
		assertThat(request.text()).containsOnlyOnce("fixed-name &amp; co</Client>")
			.containsPattern("Call[^>]*>&lt;/Call(>|&gt;)&lt;b(>|&gt;)&amp;</");
		assertThat(app.exchange().toString()).doesNotContain("fixed-").contains("X-Call=[one]");
	}

	@ParameterizedTest
	@MethodSource("sendersAndStacks")
	void headerThatTheCallerSetWins(Sender sender, Stack stack) {
		Soap.call(app.template(sender.create(), stack), partner.uri(), ORDER, (message) -> {
			HeadersAwareSenderWebServiceConnection connection = (HeadersAwareSenderWebServiceConnection) TransportContextHolder
				.getTransportContext()
				.getConnection();
			connection.addRequestHeader("authorization", "Bearer own");
			if (message instanceof SaajSoapMessage saaj) {
				saaj.getSaajMessage().getMimeHeaders().addHeader("X-CLIENT_ID.V2", "own");
			}
			else {
				connection.addRequestHeader("X-CLIENT_ID.V2", "own");
			}
			((SoapMessage) message).getSoapHeader()
				.addHeaderElement(new QName("urn:bank", "Client", "b"))
				.setText("own");
		});
		assertThat(partner.request().header("Authorization")).containsExactly("Bearer own");
		assertThat(partner.request().header("X-Client_ID.v2")).containsExactly("own");
		assertThat(partner.request().text()).contains(">own<").doesNotContain("fixed-name");
	}

	@Test
	void moreSpecificDestinationWinsAndOthersGetNothing() {
		Soap.call(app.template(), partner.uri() + "/special", ORDER);
		Soap.call(app.template(), partner.uri() + "x", ORDER);
		assertThat(partner.requests().get(0).header("X-Client_ID.v2")).containsExactly("special-id");
		assertThat(partner.requests().get(0).header("Authorization")).hasSize(1);
		assertThat(partner.requests().get(1).comparable()).doesNotContain("fixed-");
	}

	@Test
	void scopesNestAndEnd() {
		WebServiceTemplate template = app.template();
		try (HeaderScope outer = CallHeaders.none()
			.transport("X-A", "outer")
			.transport("X-B", "outer")
			.soapText(CALL, "outer")
			.open()) {
			try (HeaderScope inner = CallHeaders.none()
				.transport("x-a", "inner")
				.soapObject(new JAXBElement<>(CALL, String.class, "inner"))
				.soapObject(new Audit())
				.open()) {
				Soap.call(template, partner.uri(), ORDER);
			}
			Soap.call(template, partner.uri(), ORDER);
			CompletableFuture
				.runAsync(() -> Soap.call(template, partner.uri(), ORDER), (task) -> new Thread(task).start())
				.join();
		}
		Soap.call(template, partner.uri(), ORDER);
		assertThat(partner.requests()).extracting((request) -> request.header("X-A") + "" + request.header("X-B"))
			.containsExactly("[inner][outer]", "[outer][outer]", "[][]", "[][]");
		assertThat(partner.requests().get(0).text()).contains(">inner<", "auditor").doesNotContain(">outer<");
	}

	@Test
	void scopeClosedOutOfOrderLeavesNothingBehind() {
		HeaderScope outer = CallHeaders.none().transport("X-A", "outer").open();
		HeaderScope inner = CallHeaders.none().transport("X-B", "inner").open();
		outer.close();
		Soap.call(app.template(), partner.uri(), ORDER);
		inner.close();
		Soap.call(app.template(), partner.uri(), ORDER);
		assertThat(partner.requests()).extracting((request) -> request.header("X-A") + "" + request.header("X-B"))
			.containsExactly("[][inner]", "[][]");
	}

	@ParameterizedTest
	@MethodSource("sendersAndStacks")
	void twentyThreadsSendAndReadOnlyTheirOwn(Sender sender, Stack stack) throws Exception {
		partner.answer((request, socket) -> {
			String own = request.header("X-Call").get(0);
			Partner.Reply
				.soap(200, stack, Soap.envelope(stack.version(), "<Call xmlns='urn:bank'>" + own + "</Call>", ORDER),
						"X-Reply: " + own)
				.write(request, socket);
		});
		WebServiceTemplate template = app.template(sender.create(), stack);
		ExecutorService threads = Executors.newFixedThreadPool(20);
		List<Callable<String>> calls = IntStream.range(0, 20).<Callable<String>>mapToObj((i) -> () -> {
			try (HeaderScope scope = CallHeaders.none().transport("X-Call", "t" + i).open()) {
				Soap.call(template, partner.uri(), ORDER);
				return scope.replyTransportHeader("x-reply").orElseThrow() + " "
						+ scope.replySoapHeader(CALL).orElseThrow().getText();
			}
		}).toList();
		List<Future<String>> results = threads.invokeAll(calls);
		threads.shutdown();
		for (int i = 0; i < 20; i++) {
			assertThat(results.get(i).get()).isEqualTo("t" + i + " t" + i);
		}
	}

	@Test
	void failedCallLeavesNoStaleReplyInTheScope() {
		partner.answer(Partner.Reply.soap(500, Stack.SAAJ_11, Soap.fault(SoapVersion.SOAP_11, "No"), "X-Reply: fault"));
		try (HeaderScope scope = CallHeaders.none().open()) {
			catchThrowable(() -> Soap.call(app.template(), partner.uri(), ORDER));
			assertThat(scope.replyTransportHeader("X-Reply")).contains("fault");
			catchThrowable(() -> Soap.call(app.template(), Partner.nobody(), ORDER));
			assertThat(scope.replyTransportHeader("X-Reply")).isEmpty();
		}
	}

	@Test
	void providerSuppliesChangingValuesThatAreMaskedAndCanFailTheCall() {
		Soap.call(app.template(), partner.uri() + "/changing", ORDER);
		Soap.call(app.template(), partner.uri() + "/changing", ORDER);
		assertThatIllegalStateException().isThrownBy(() -> Soap.call(app.template(), partner.uri() + "/down", ORDER));
		assertThat(partner.requests()).extracting((request) -> request.header("X-Ticket").get(0))
			.containsExactly("ticket-1", "ticket-2");
		assertThat(app.exchanges(3).toString()).doesNotContain("ticket-");
		assertThat(app.exchanges().get(2).error().message()).isEqualTo("No ticket");
	}

	@Test
	void textThatAHeaderCannotHoldIsRefusedAtOnce() {
		assertThatIllegalArgumentException().isThrownBy(() -> CallHeaders.none().transport("X-A", "a\r\nX-Admin: yes"))
			.withMessageContaining("line break");
		assertThatIllegalArgumentException().isThrownBy(() -> CallHeaders.none().transport("X A", "a"));
		assertThatIllegalArgumentException().isThrownBy(() -> CallHeaders.none().soapText(CALL, "\0"));
		assertThatIllegalArgumentException().isThrownBy(() -> CallHeaders.none().soapXml("<a xmlns='urn:a'/><b/>"));
		assertThatIllegalArgumentException().isThrownBy(() -> CallHeaders.none().soapObject("no element"));
	}

	static class Tokens implements CallHeadersProvider {

		final AtomicInteger issued = new AtomicInteger();

		@Override
		public CallHeaders headersFor(URI destination) {
			Assert.state(!destination.getPath().endsWith("/down"), "No ticket");
			return destination.getPath().endsWith("/changing")
					? CallHeaders.none().transport("X-Ticket", "ticket-" + this.issued.incrementAndGet())
					: CallHeaders.none();
		}

	}

	@XmlRootElement(namespace = "urn:bank")
	public static class Audit {

		public String user = "auditor";

	}

}
