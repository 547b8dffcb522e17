package dev.soaptrace.tracing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.tracing.BaggageInScope;
import io.micrometer.tracing.Tracer;
import io.opentelemetry.sdk.trace.data.SpanData;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slf4j.MDC;

import org.springframework.util.StringUtils;
import org.springframework.web.client.RestClient;
import org.springframework.ws.client.WebServiceIOException;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.transport.HeadersAwareSenderWebServiceConnection;
import org.springframework.ws.transport.context.TransportContextHolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class PropagationTests {

	static final String TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";

	static final String OTHER_TRACE = "0af7651916cd43dd8448eb211c80319c";

	static final String SPAN = "00f067aa0ba902b7";

	static final String ECHO = Soap.payload("Echo", "");

	@AutoClose
	static final App app = App.server(List.of(Shop.class));

	@AutoClose
	final Partner partner = new Partner();

	@BeforeEach
	void reset() {
		app.reset();
	}

	static String traceparent(String trace) {
		return "00-" + trace + "-" + SPAN + "-01";
	}

	static String withSoapContext(String... values) {
		return Soap.envelope(SoapVersion.SOAP_11, Arrays.stream(values)
			.map((value) -> "<traceparent xmlns=\"https://www.w3.org/TR/trace-context/\">" + value + "</traceparent>")
			.collect(Collectors.joining()), ECHO);
	}

	@Test
	void serverSpanIsAChildOfTheHttpSpanUnderTheClientSpan() {
		Soap.call(app.template(), app.uri("/ws"), ECHO);
		SoapExchange client = app.exchange(2, Side.CLIENT);
		SoapExchange server = app.exchange(2, Side.SERVER);
		SpanData http = app.span(server.parentSpanId());
		assertThat(http.getName()).startsWith("http post");
		assertThat(http.getParentSpanId()).isEqualTo(client.spanId());
		assertThat(app.span(server.spanId()).getParentSpanId()).isEqualTo(http.getSpanId());
		assertThat(server.traceId()).isEqualTo(client.traceId());
		assertThat(app.bean(Shop.class).mdc).last()
			.isEqualTo(Map.of("traceId", server.traceId(), "spanId", server.spanId()));
	}

	@Test
	void contextInASoapHeaderAloneContinuesTheCallersTrace() {
		app.post(withSoapContext("\n  " + traceparent(TRACE) + "\n"));
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertThat(exchange.traceId()).isEqualTo(TRACE);
		assertThat(exchange.parentSpanId()).isEqualTo(SPAN);
	}

	@Test
	void validTransportContextWinsAndJunkDoesNot() {
		app.post(withSoapContext(traceparent(TRACE)), "traceparent: " + traceparent(OTHER_TRACE));
		assertThat(app.exchangeWithSpanAndTimer().traceId()).isEqualTo(OTHER_TRACE);
		app.reset().post(withSoapContext(traceparent(TRACE), traceparent(OTHER_TRACE)), "traceparent: junk");
		assertThat(app.exchangeWithSpanAndTimer().traceId()).isEqualTo(TRACE);
	}

	@Test
	void junkInASoapHeaderLeavesTheSpanUnderTheHttpSpan() {
		assertThat(app.post(withSoapContext("00-nonsense")).status()).isEqualTo(200);
		assertThat(app.span(app.exchangeWithSpanAndTimer().parentSpanId()).getName()).startsWith("http post");
	}

	@Test
	void withoutAnHttpSpanTheServerReadsTheTransportItself() {
		try (App bare = App.server(List.of(Shop.class), "management.observations.enable.http=false")) {
			bare.post(withSoapContext(traceparent(TRACE)), "b3: " + OTHER_TRACE + "-" + SPAN + "-1");
			assertThat(bare.exchangeWithSpanAndTimer()).extracting(SoapExchange::traceId, SoapExchange::parentSpanId)
				.containsExactly(OTHER_TRACE, SPAN);
		}
	}

	@Test
	void threeCallsAndARestCallUnderOneParentAreSiblings() {
		WebServiceTemplate template = app.template();
		ObservationRegistry registry = app.bean(ObservationRegistry.class);
		Observation.createNotStarted("parent", registry).observe(() -> {
			Soap.call(template, this.partner.uri(), ECHO);
			assertThatExceptionOfType(WebServiceIOException.class)
				.isThrownBy(() -> Soap.call(template, Partner.nobody(), ECHO));
			Soap.call(template, this.partner.uri(), ECHO);
			RestClient.builder()
				.observationRegistry(registry)
				.build()
				.get()
				.uri(this.partner.uri())
				.retrieve()
				.toBodilessEntity();
		});
		List<SpanData> spans = app.spans()
			.stream()
			.filter((span) -> span.getKind() != io.opentelemetry.api.trace.SpanKind.SERVER)
			.toList();
		assertThat(spans).extracting(SpanData::getName)
			.containsExactly("soap Echo", "soap Echo", "soap Echo", "http get", "parent");
		assertThat(spans.subList(0, 4)).extracting(SpanData::getParentSpanId).containsOnly(spans.get(4).getSpanId());
		assertThat(app.exchanges()).extracting(SoapExchange::parentSpanId).containsOnly(spans.get(4).getSpanId());
	}

	@Test
	void callMadeInACallbackIsAChildAndBothAreRecorded() {
		WebServiceTemplate template = app.template();
		List<String> spanIds = new ArrayList<>();
		Soap.call(template, this.partner.uri(), ECHO, (message) -> {
			Soap.call(template, this.partner.uri(), Soap.payload("Login", ""));
			spanIds.add(MDC.get("spanId"));
		});
		List<SoapExchange> exchanges = app.exchanges(2);
		assertThat(exchanges).extracting(SoapExchange::operation).containsExactly("Login", "Echo");
		assertThat(spanIds).containsExactly(exchanges.get(1).spanId()).containsExactly(exchanges.get(0).parentSpanId());
		assertThat(MDC.get("traceId")).isNull();
	}

	@ParameterizedTest
	@EnumSource
	void traceparentThatTheCallerSetIsTheOnlyOne(Sender sender) {
		Soap.call(app.template(sender.create(), Stack.SAAJ_11), this.partner.uri(), ECHO,
				(message) -> ((HeadersAwareSenderWebServiceConnection) TransportContextHolder.getTransportContext()
					.getConnection()).addRequestHeader("TraceParent", traceparent(TRACE)));
		assertThat(this.partner.request().header("traceparent")).containsExactly(traceparent(TRACE));
	}

	@Test
	void contextGoesOutThroughTheApplicationsPropagator() {
		try (App b3 = App.client("management.tracing.propagation.produce=b3_multi,w3c",
				"management.tracing.baggage.remote-fields=region")) {
			Observation.createNotStarted("parent", b3.bean(ObservationRegistry.class)).observe(() -> {
				try (BaggageInScope baggage = b3.bean(Tracer.class).createBaggageInScope("region", "north")) {
					Soap.call(b3.template(), this.partner.uri(), ECHO);
				}
			});
			assertThat(this.partner.request().header("X-B3-SpanId")).containsExactly(b3.exchange().spanId());
			assertThat(this.partner.request().header("baggage")).singleElement().asString().startsWith("region=north");
		}
	}

	@ParameterizedTest
	@EnumSource
	void propagationIsChosenByDestination(Stack stack) {
		try (App client = App.client("soaptrace.propagation=both",
				"soaptrace.destinations.strict.uri=" + this.partner.uri() + "/strict",
				"soaptrace.destinations.strict.propagation=none",
				"soaptrace.destinations.wcf.uri=" + this.partner.uri() + "/wcf",
				"soaptrace.destinations.wcf.propagation=soap")) {
			this.partner.answer(Partner.Reply.soap(202, stack, ""));
			WebServiceTemplate template = client.template(Sender.JDK.create(), stack);
			QName header = new QName("https://www.w3.org/TR/trace-context/", "traceparent");
			Soap.call(template, this.partner.uri() + "/strict", ECHO);
			Soap.call(template, this.partner.uri() + "/wcf", ECHO,
					(message) -> ((SoapMessage) message).getSoapHeader().addHeaderElement(header).setText("stale"));
			Soap.call(template, this.partner.uri(), ECHO);
			List<HttpMessage> requests = this.partner.requests();
			SoapExchange wcf = client.exchanges(3).get(1);
			assertThat(client.soapSpans()).hasSize(3);
			assertThat(requests).extracting((request) -> request.header("traceparent").size()).containsExactly(0, 0, 1);
			assertThat(requests).extracting((request) -> StringUtils.countOccurrencesOf(request.text(), "<traceparent"))
				.containsExactly(0, 1, 1);
			assertThat(requests.get(1).text())
				.containsPattern("Header><traceparent xmlns=\"https://www.w3.org/TR/trace-context/\">00-"
						+ wcf.traceId() + "-" + wcf.spanId() + "-0.</traceparent></")
				.doesNotContain("stale");
		}
	}

}
