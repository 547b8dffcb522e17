package dev.soaptrace.addressing;

import java.net.URI;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import dev.soaptrace.exchange.Addressing;
import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Partner.Reply;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.observation.ObservationRegistry;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.data.SpanData;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.ws.client.WebServiceIOException;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.addressing.client.ActionCallback;
import org.springframework.ws.soap.addressing.core.EndpointReference;
import org.springframework.ws.soap.addressing.messageid.UuidMessageIdStrategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.tuple;

/**
 * Calls that stay pending until their reply reaches an endpoint.
 */
class AsyncRepliesTests {

	private static final String PLACED = Soap.payload("Placed", "");

	private static final Reply ACCEPTED = Reply.bytes(202, "text/xml", new byte[0]);

	private static final Partner partner = new Partner();

	private static App app;

	@BeforeAll
	static void start() {
		app = start("soaptrace.async-replies.max-pending=2");
	}

	private static App start(String property) {
		return App.server(List.of(Orders.class, Orders.ReplySender.class), "soaptrace.async-replies.enabled=true",
				"soaptrace.payload.failures.declined.when=Declined", "soaptrace.payload.fields.receipt=receipt",
				property);
	}

	@AfterAll
	static void stop() {
		app.close();
		partner.close();
	}

	@BeforeEach
	void reset() {
		app.reset();
		partner.answer(ACCEPTED);
	}

	@AfterEach
	void nothingStaysPending() {
		assertThat(pending(app)).isZero();
	}

	@Test
	void aCallEndsWithItsReplyAndLastsUntilThen() {
		String id = call(app, partner.uri(), "urn:place");
		Instant returned = Instant.now();
		assertThat(app.exchanges()).isEmpty();
		assertThat(app.bean(ObservationRegistry.class).getCurrentObservation()).isNull();
		assertThat(pending(app)).isOne();
		reply(app, id, PLACED);
		SoapExchange client = app.exchange(2, Side.CLIENT);
		assertThat(client.outcome()).isEqualTo(Outcome.SUCCESS);
		assertThat(client.pattern()).isEqualTo(ExchangePattern.ASYNC_REPLY);
		assertThat(client.timestamp().plus(client.duration())).isAfter(returned);
		assertThat(Instant.EPOCH.plusNanos(app.span(client.spanId()).getEndEpochNanos())).isAfter(returned);
		assertThat(app.timers(Side.CLIENT)).singleElement().extracting(Timer::count).isEqualTo(1L);
		assertThat(app.exchange(2, Side.SERVER).addressing().relatesTo()).isEqualTo(id);
		assertThat(replies(app, 2)).containsExactly(Addressing.Reply.MATCHED);
	}

	@Test
	void aReplyThatSaysNoEndsTheCallAsAFault() {
		reply(app, call(app, partner.uri(), "urn:place"),
				Soap.payload("Placed", "<receipt>7</receipt><Declined>No funds</Declined>"));
		assertThat(app.exchange(2, Side.CLIENT))
			.extracting(SoapExchange::fault, SoapExchange::fields, SoapExchange::pattern)
			.containsExactly(new Fault("declined", "No funds"), Map.of("receipt", "7"), ExchangePattern.ASYNC_REPLY);
	}

	@Test
	void aFaultEndsTheCallAsAFaultWithoutItsSecrets() {
		String id = call(app, partner.uri(), "urn:place");
		reply(app, id,
				"<e:Fault><faultcode>e:Client</faultcode><faultstring>Wrong hunter2secret</faultstring></e:Fault>");
		SoapExchange client = app.exchange(2, Side.CLIENT);
		assertThat(client.outcome()).isEqualTo(Outcome.FAULT);
		assertThat(client.pattern()).isEqualTo(ExchangePattern.ASYNC_REPLY);
		assertThat(client.fault()).isEqualTo(new Fault(Soap.senderCode(SoapVersion.SOAP_11), "Wrong ***"));
	}

	/** Spring WS sends its reply before it answers the request with 202. */
	@ParameterizedTest
	@CsvSource({ "urn:place,SUCCESS", "urn:refuse,FAULT" })
	void aReplyMayOvertakeThe202AndAllIsOneTrace(String action, Outcome outcome) {
		String id = call(app, app.uri("/ws"), action);
		List<SoapExchange> exchanges = app.exchanges(4);
		assertThat(exchanges).extracting(SoapExchange::traceId).containsOnly(exchanges.get(0).traceId());
		assertThat(exchanges).filteredOn((exchange) -> id.equals(exchange.addressing().messageId()))
			.extracting(SoapExchange::side, SoapExchange::outcome, SoapExchange::pattern)
			.containsExactlyInAnyOrder(tuple(Side.CLIENT, outcome, ExchangePattern.ASYNC_REPLY),
					tuple(Side.SERVER, outcome, ExchangePattern.ASYNC_REPLY));
	}

	@Test
	void aRepeatedReplyIsRecordedAsSuchAndChangesNothing() {
		String id = call(app, partner.uri(), "urn:place");
		reply(app, id, PLACED);
		app.exchanges(2);
		reply(app, id, "<e:Fault><faultcode>e:Client</faultcode><faultstring>No</faultstring></e:Fault>");
		assertThat(replies(app, 3)).containsExactly(Addressing.Reply.MATCHED, Addressing.Reply.REPEATED);
		assertThat(app.exchange(3, Side.CLIENT).outcome()).isEqualTo(Outcome.SUCCESS);
	}

	@Test
	void ofManyRepliesAtOnceOneMatches() {
		String id = call(app, partner.uri(), "urn:place");
		IntStream.range(0, 8)
			.mapToObj(
					(i) -> CompletableFuture.runAsync(() -> reply(app, id, PLACED), (task) -> new Thread(task).start()))
			.toList()
			.forEach(CompletableFuture::join);
		assertThat(replies(app, 9)).hasSize(8).containsOnlyOnce(Addressing.Reply.MATCHED).doesNotContainNull();
	}

	@ParameterizedTest
	@CsvSource({ Orders.WSA + "," + Orders.WSA + "/reply", "http://schemas.xmlsoap.org/ws/2004/08/addressing,a:Reply" })
	void onlyAMessageThatRelatesAsTheReplyEndsTheCall(String version, String reply) {
		String id = call(app, partner.uri(), "urn:place");
		String relatesTo = "<a:RelatesTo xmlns:a='" + version
				+ "' xmlns:t='urn:t' RelationshipType='%s'>%s</a:RelatesTo>";
		Consumer<String> post = (relations) -> app.reset()
			.post(Orders
				.envelope("urn:placed",
						Orders.header("MessageID", "urn:note") + Orders.header("To", "urn:shop") + relations, PLACED)
				.replace("\"" + Orders.WSA, "\"" + version));
		for (String other : List.of("urn:t:progress", "t:Reply")) {
			post.accept(relatesTo.formatted(other, id));
			assertThat(app.exchange().addressing()).isEqualTo(new Addressing("urn:note", id, null, null));
			assertThat(pending(app)).isOne();
		}
		post.accept(relatesTo.formatted("urn:t:progress", "urn:other") + relatesTo.formatted(reply, id));
		assertThat(replies(app, 2)).containsExactly(Addressing.Reply.MATCHED);
	}

	@Test
	void aReplyToAnUnknownCallIsAnOrdinaryMessage() {
		reply(app, "urn:unknown", PLACED);
		assertThat(app.exchange().addressing().reply()).isNull();
	}

	@Test
	void aCallThatFailsDoesNotWait() {
		assertThatExceptionOfType(WebServiceIOException.class)
			.isThrownBy(() -> call(app, Partner.nobody(), "urn:place"));
		assertThat(app.exchangeWithSpanAndTimer().outcome()).isEqualTo(Outcome.ERROR);
	}

	@Test
	void aCallThatIsAnsweredDirectlyDoesNotWait() {
		partner.answer(Reply.soap(200, Stack.SAAJ_11, Soap.envelope(PLACED)));
		call(app, partner.uri(), "urn:place");
		assertThat(app.exchangeWithSpanAndTimer().pattern()).isEqualTo(ExchangePattern.REQUEST_REPLY);
	}

	@ParameterizedTest
	@ValueSource(strings = { "/anonymous", "/none" })
	void aCallWithoutAnAddressOfItsOwnDoesNotWait(String address) {
		ActionCallback callback = new ActionCallback(URI.create("urn:place"));
		callback.setReplyTo(new EndpointReference(URI.create(Orders.WSA + address)));
		Soap.call(app.template(), partner.uri(), Soap.payload("Order", ""), callback);
		assertThat(app.exchange().pattern()).isEqualTo(ExchangePattern.ONE_WAY);
	}

	@Test
	void aCallBeyondTheBoundIsSentAndRecordedAsOneWay() {
		List<String> ids = Stream.generate(() -> call(app, partner.uri(), "urn:place")).limit(3).toList();
		assertThat(partner.requests()).hasSize(3);
		assertThat(pending(app)).isEqualTo(2);
		assertThat(app.exchange().addressing().messageId()).isEqualTo(ids.get(2));
		assertThat(app.exchange().pattern()).isEqualTo(ExchangePattern.ONE_WAY);
		reply(app, ids.get(0), PLACED);
		String next = call(app, partner.uri(), "urn:place");
		assertThat(pending(app)).isEqualTo(2);
		reply(app, ids.get(1), PLACED);
		reply(app, next, PLACED);
		assertThat(replies(app, 7)).containsOnly(Addressing.Reply.MATCHED);
	}

	@Test
	void aCallTimesOutOnceAndItsReplyIsThenLate() {
		try (App hasty = start("soaptrace.async-replies.timeout=50ms")) {
			String id = call(hasty, partner.uri(), "urn:place");
			SoapExchange client = hasty.exchangeWithSpanAndTimer();
			assertThat(client.outcome()).isEqualTo(Outcome.ERROR);
			assertThat(client.error().type()).isEqualTo("ReplyTimeout");
			assertThat(pending(hasty)).isZero();
			reply(hasty, id, PLACED);
			assertThat(replies(hasty, 2)).containsExactly(Addressing.Reply.LATE);
			assertThat(hasty.timers(Side.CLIENT)).singleElement().extracting(Timer::count).isEqualTo(1L);
		}
	}

	@Test
	void shutdownEndsAPendingCallWhileSpansAreStillExported() {
		Farewell farewell;
		try (App stopping = App.client(List.of(Farewell.class), "soaptrace.async-replies.enabled=true")) {
			farewell = stopping.bean(Farewell.class);
			ActionCallback callback = new ActionCallback(URI.create("urn:place"));
			callback.setReplyTo(new EndpointReference(URI.create(partner.uri())));
			Soap.call(stopping.template(), partner.uri(), Soap.payload("Order", ""), callback);
			assertThat(farewell.events).isEmpty();
		}
		assertThat(farewell.events).containsExactlyInAnyOrder("record Shutdown", "span soap Order");
	}

	private static String call(App caller, String uri, String action) {
		String id = "urn:uuid:" + UUID.randomUUID();
		ActionCallback callback = new ActionCallback(URI.create(action));
		callback.setReplyTo(new EndpointReference(URI.create(caller.uri("/ws"))));
		callback.setMessageIdStrategy(new UuidMessageIdStrategy() {
			@Override
			public URI newMessageId(SoapMessage message) {
				return URI.create(id);
			}
		});
		Soap.call(caller.template(), uri, Soap.payload("Order", "<s:password>hunter2secret</s:password>"), callback);
		return id;
	}

	private static void reply(App caller, String id, String body) {
		String headers = Orders.header("MessageID", "urn:uuid:" + UUID.randomUUID()) + Orders.header("RelatesTo", id);
		assertThat(caller.post(Orders.envelope("urn:placed", headers, body)).status()).isEqualTo(202);
	}

	private static List<Addressing.Reply> replies(App caller, int exchanges) {
		return caller.exchanges(exchanges)
			.stream()
			.filter((exchange) -> exchange.side() == Side.SERVER)
			.map((exchange) -> exchange.addressing().reply())
			.toList();
	}

	private static double pending(App caller) {
		return caller.bean(MeterRegistry.class).get("soaptrace.async.replies.pending").gauge().value();
	}

	/**
	 * Keeps what a listener and an exporter were given, beyond the application's end.
	 */
	static class Farewell implements SoapExchangeListener, io.opentelemetry.sdk.trace.export.SpanExporter {

		final List<String> events = new CopyOnWriteArrayList<>();

		@Override
		public void onExchange(SoapExchange exchange) {
			this.events.add("record " + exchange.error().type());
		}

		@Override
		public CompletableResultCode export(Collection<SpanData> spans) {
			spans.forEach((span) -> this.events.add("span " + span.getName()));
			return CompletableResultCode.ofSuccess();
		}

		@Override
		public CompletableResultCode flush() {
			return CompletableResultCode.ofSuccess();
		}

		@Override
		public CompletableResultCode shutdown() {
			return CompletableResultCode.ofSuccess();
		}

	}

}
