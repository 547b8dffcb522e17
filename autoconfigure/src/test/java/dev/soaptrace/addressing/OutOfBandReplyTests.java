package dev.soaptrace.addressing;

import java.net.URI;
import java.util.List;
import java.util.Map;

import dev.soaptrace.exchange.Addressing;
import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Partner.Reply;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Soap;
import io.micrometer.core.instrument.MeterRegistry;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.ws.soap.addressing.client.ActionCallback;
import org.springframework.ws.soap.addressing.core.EndpointReference;
import org.springframework.ws.soap.addressing.server.AnnotationActionEndpointMapping;
import org.springframework.ws.soap.addressing.version.Addressing200408;
import org.springframework.ws.transport.WebServiceMessageSender;
import org.springframework.ws.transport.http.JdkHttpClientMessageSender;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

/**
 * Requests with WS-Addressing headers, and the replies that a server sends to their
 * addresses.
 */
class OutOfBandReplyTests {

	private static final String ORDER = Soap.payload("Order", "<s:password>hunter2secret</s:password>");

	private static final Partner partner = new Partner();

	private static App on;

	private static App off;

	@BeforeAll
	static void start() {
		List<Class<?>> sources = List.of(Orders.class, Orders.ReplySender.class);
		on = App.server(sources, "soaptrace.messages.capture=all",
				"soaptrace.destinations.bank.uri=http://127.0.0.1:*/**",
				"soaptrace.destinations.bank.transport-headers.X-Api-Key=opensesame");
		off = App.server(sources, "soaptrace.enabled=false");
	}

	@AfterAll
	static void stop() {
		on.close();
		off.close();
		partner.close();
	}

	@BeforeEach
	void reset() {
		on.reset();
		partner.answer(Reply.bytes(202, "text/xml", new byte[0]));
	}

	@Test
	void bothSidesRecordTheMessageId() {
		ActionCallback callback = new ActionCallback(URI.create("urn:place"));
		assertThat(Soap.call(on.template(), on.uri("/ws"), ORDER, callback)).contains("Placed");
		SoapExchange client = on.exchange(2, Side.CLIENT);
		assertThat(client.addressing().messageId()).startsWith("urn:uuid:");
		assertThat(on.exchanges(2)).allSatisfy((exchange) -> {
			assertThat(exchange.addressing())
				.isEqualTo(new Addressing(client.addressing().messageId(), null, null, null));
			assertThat(exchange.action()).isEqualTo("urn:place");
			assertThat(exchange.pattern()).isEqualTo(ExchangePattern.REQUEST_REPLY);
		});
	}

	@Test
	void theHeadersOfThe2004VersionAreRecordedToo() {
		ActionCallback callback = new ActionCallback(URI.create("urn:place"), new Addressing200408());
		callback.setReplyTo(new EndpointReference(URI.create(partner.uri())));
		Soap.call(on.template(), on.uri("/ws"), ORDER, callback);
		Addressing request = on.exchange(3, Side.SERVER).addressing();
		assertThat(request.replyTo()).isEqualTo(partner.uri());
		assertThat(on.exchanges(3).get(0).addressing().relatesTo()).isNotNull().isEqualTo(request.messageId());
	}

	@Test
	void aReplyToAnotherAddressIsAnExchangeInTheSameTrace() {
		assertThat(post(on, "urn:place", Orders.address("ReplyTo", partner.uri())).status()).isEqualTo(202);
		SoapExchange served = on.exchange(2, Side.SERVER);
		SoapExchange reply = on.exchange(2, Side.CLIENT);
		assertThat(served.pattern()).isEqualTo(ExchangePattern.ASYNC_REPLY);
		assertThat(served.outcome()).isEqualTo(Outcome.SUCCESS);
		assertThat(reply.parentSpanId()).isEqualTo(served.spanId());
		assertThat(reply.operation()).isEqualTo("Placed");
		assertThat(reply.addressing().relatesTo()).isEqualTo("urn:order:1");
		assertThat(reply.outcome()).isEqualTo(Outcome.SUCCESS);
		assertThat(reply.status()).isEqualTo(202);
		assertThat(partner.request().header("traceparent")).containsExactly("00-" + served.traceId() + "-"
				+ reply.spanId() + "-" + on.span(reply.spanId()).getSpanContext().getTraceFlags().asHex());
	}

	@ParameterizedTest
	@ValueSource(strings = { "ReplyTo", "FaultTo" })
	void aFaultToAnotherAddressIsAFaultInTheSameTrace(String header) {
		post(on, "urn:refuse", Orders.address(header, partner.uri()));
		assertThat(partner.request().text()).contains("Refused");
		SoapExchange served = on.exchange(2, Side.SERVER);
		assertThat(on.exchange(2, Side.CLIENT).parentSpanId()).isEqualTo(served.spanId());
		assertThat(on.exchanges(2)).extracting(SoapExchange::outcome).containsOnly(Outcome.FAULT);
		assertThat(served.pattern()).isEqualTo(ExchangePattern.ASYNC_REPLY);
	}

	@Test
	void aSecretOfTheRequestStaysMaskedInAFaultToAnotherAddress() {
		post(on, "urn:refuse", Orders.address("FaultTo", partner.uri()));
		assertThat(partner.request().text()).contains("hunter2secret");
		assertThat(on.exchanges(2)).allSatisfy((exchange) -> assertThat(exchange.toString()).doesNotContain("hunter2"));
	}

	@Test
	void strictModeKeepsAValueOfTheRequestOutOfAFaultToAnotherAddress() {
		try (App app = App.server(List.of(Orders.class, Orders.ReplySender.class), "soaptrace.masking.mode=strict")) {
			app.post(Orders.envelope("urn:refuse",
					Orders.header("MessageID", "urn:order:1") + Orders.address("FaultTo", partner.uri()),
					Soap.payload("Order", "<s:name>Lovelace</s:name>")));
			assertThat(partner.request().text()).contains("Lovelace");
			assertThat(app.exchanges(2)).extracting((exchange) -> exchange.fault().reason())
				.containsOnly("Refused ***");
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "urn:place", "urn:refuse" })
	void aReplyGainsTheTraceContextButNoKeyOfADestination(String action) {
		String headers = Orders.address("ReplyTo", partner.uri());
		assertThat(comparable(post(on, action, headers))).isEqualTo(comparable(post(off, action, headers)));
		assertThat(partner.requests()).hasSize(2);
		assertThat(comparable(partner.requests().get(0))).isEqualTo(comparable(partner.requests().get(1)));
		on.exchanges(2);
	}

	@ParameterizedTest
	@CsvSource({ "urn:place,ReplyTo", "urn:refuse,FaultTo" })
	void anAddressThatThePolicyRefusesGetsNothing(String action, String header) {
		String headers = Orders.address(header, partner.uri() + "/private");
		assertThat(comparable(post(on, action, headers))).isEqualTo(comparable(post(off, action, headers)))
			.contains("InvalidAddressingHeader");
		assertThat(partner.requests()).isEmpty();
		assertThat(on.exchange().fault().code()).endsWith("InvalidAddressingHeader");
	}

	@Test
	void aSenderWithoutAPolicyStillRefusesRemoteAddressesAndStopsTheStart() {
		AnnotationActionEndpointMapping mapping = new AnnotationActionEndpointMapping();
		mapping.setMessageSender(Sender.JDK.create());
		on.context.getAutowireCapableBeanFactory().applyBeanPostProcessorsAfterInitialization(mapping, "mapping");
		WebServiceMessageSender hooked = mapping.getMessageSenders()[0];
		assertThat(hooked.getClass()).isNotEqualTo(JdkHttpClientMessageSender.class);
		assertThat(hooked.supports(URI.create(partner.uri()), WebServiceMessageSender.UriSource.REMOTE)).isFalse();
		assertThat(hooked.supports(URI.create(partner.uri()), WebServiceMessageSender.UriSource.APPLICATION)).isTrue();
		assertThatIllegalStateException().isThrownBy(mapping::afterPropertiesSet)
			.withMessageContaining("DestinationPolicy");
	}

	@Test
	void aReplyThatCannotBeDeliveredIsAnErrorThatTheCallerDoesNotSee() {
		String headers = Orders.address("ReplyTo", Partner.nobody());
		assertThat(comparable(post(on, "urn:place", headers))).isEqualTo(comparable(post(off, "urn:place", headers)));
		assertThat(on.exchange(2, Side.CLIENT).outcome()).isEqualTo(Outcome.ERROR);
		assertThat(on.exchange(2, Side.SERVER).outcome()).isEqualTo(Outcome.SUCCESS);
	}

	@Test
	void aReplyThatIsRejectedIsAnError() {
		partner.answer(Reply.bytes(503, "text/html", new byte[0]));
		post(on, "urn:place", Orders.address("ReplyTo", partner.uri()));
		assertThat(on.exchange(2, Side.CLIENT).outcome()).isEqualTo(Outcome.ERROR);
		assertThat(on.exchange(2, Side.CLIENT).status()).isEqualTo(503);
	}

	@Test
	void aFieldThatRepeatsASecretOfALoginsReplyIsHiddenOnBothSides() {
		try (App app = App.server(List.of(Orders.class, Orders.ReplySender.class),
				"soaptrace.payload.fields.who=name")) {
			app.post(Orders.envelope("urn:login",
					Orders.header("MessageID", "urn:login:1") + Orders.address("ReplyTo", partner.uri()),
					Soap.payload("Login", "")));
			assertThat(app.exchanges(2)).extracting(SoapExchange::fields).containsOnly(Map.of("who", "***"));
		}
	}

	@Test
	void aReplyToNoneIsOneWay() {
		post(on, "urn:place", Orders.address("ReplyTo", Orders.WSA + "/none"));
		assertThat(on.exchange().pattern()).isEqualTo(ExchangePattern.ONE_WAY);
	}

	@Test
	void byDefaultACallWithAReplyToEndsAtOnce() {
		ActionCallback callback = new ActionCallback(URI.create("urn:place"));
		callback.setReplyTo(new EndpointReference(URI.create(on.uri("/ws"))));
		Soap.call(on.template(), partner.uri(), ORDER, callback);
		assertThat(on.exchange().pattern()).isEqualTo(ExchangePattern.ONE_WAY);
		assertThat(on.bean(MeterRegistry.class).find("soaptrace.async.replies.pending").gauge()).isNull();
	}

	private static HttpMessage post(App app, String action, String headers) {
		return app.post(Orders.envelope(action, Orders.header("MessageID", "urn:order:1") + headers, ORDER));
	}

	private static String comparable(HttpMessage message) {
		return message.comparable().replaceAll("urn:uuid:[-0-9a-f]+", "");
	}

}
