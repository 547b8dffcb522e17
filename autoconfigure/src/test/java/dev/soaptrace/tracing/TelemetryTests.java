package dev.soaptrace.tracing;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.observation.DefaultSoapObservationConvention;
import dev.soaptrace.observation.SoapObservationContext;
import dev.soaptrace.observation.SoapObservationConvention;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import io.micrometer.common.KeyValue;
import io.micrometer.common.KeyValues;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import io.opentelemetry.sdk.trace.data.SpanData;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.util.Assert;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.client.SoapFaultClientException;
import org.springframework.ws.soap.client.core.SoapActionCallback;
import org.springframework.ws.wsdl.wsdl11.SimpleWsdl11Definition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

class TelemetryTests {

	static final String ECHO = Soap.payload("Echo", "");

	@AutoClose
	static final App app = App.server(List.of(Shop.class, Contract.class));

	@AutoClose
	final Partner partner = new Partner();

	@BeforeEach
	void reset() {
		app.reset();
	}

	static Map<String, String> tags(Timer timer) {
		return timer.getId()
			.getTags()
			.stream()
			.collect(Collectors.toMap((tag) -> tag.getKey(), (tag) -> tag.getValue()));
	}

	@Test
	void faultHasTheDocumentedTagsAndAttributesOnBothSides() {
		String uri = app.uri("/ws");
		assertThatExceptionOfType(SoapFaultClientException.class)
			.isThrownBy(() -> Soap.call(app.template(), uri.replace("//", "//me:uri-secret@") + "?key=uri-secret",
					Soap.payload("SoldOut", ""), new SoapActionCallback("urn:shop:published")));
		for (Side side : Side.values()) {
			Class<?> exception = (side == Side.CLIENT) ? SoapFaultClientException.class : Shop.SoldOutException.class;
			SpanData span = app.span(app.exchange(2, side).spanId());
			Map<String, String> tags = Map.of("operation.name", "SoldOut", "namespace", Soap.NS, "soap.action",
					"urn:shop:published", "protocol", "http", "outcome", "FAULT", "fault.code",
					"{" + Soap.SOAP_11 + "}Client", "exception", exception.getSimpleName());
			assertThat(app.timers(side)).singleElement()
				.satisfies((timer) -> assertThat(tags(timer)).containsAllEntriesOf(tags)
					.hasSize((side == Side.CLIENT) ? 9 : 8)
					.containsKey("error"));
			Map<String, Object> attributes = new HashMap<>();
			span.getAttributes().forEach((key, value) -> attributes.put(key.getKey(), value));
			assertThat(attributes).containsAllEntriesOf(tags)
				.containsAllEntriesOf(Map.of("uri", uri + "?key=***", "fault.reason", "Not possible", "rpc.system.name",
						"soap", "rpc.method", "SoldOut", "server.address", "127.0.0.1", "server.port",
						(long) app.port(), "error.type", exception.getName()));
			assertThat(span.getName()).isEqualTo("soap SoldOut");
			assertThat(span.toString()).doesNotContain("uri-secret");
		}
	}

	@Test
	void madeUpOperationsAndActionsMintNoSeries() {
		for (int i = 0; i < 10; i++) {
			app.post(Soap.envelope(Soap.payload("MadeUp" + i, "")), "SOAPAction: \"urn:made:up" + i + "\"");
			app.post(Soap.envelope(Soap.payload("MadeUp" + i, "")), "SOAPAction: \"urn:shop:byAction\"");
			app.post(Soap.envelope(ECHO), "SOAPAction: \"urn:made:up" + i + "\"");
		}
		assertThat(app.exchanges(30)).extracting(SoapExchange::operation).contains("MadeUp9");
		assertThat(app.timers(Side.SERVER))
			.extracting((timer) -> tags(timer).get("operation.name") + " " + tags(timer).get("soap.action") + " "
					+ timer.count())
			.containsExactlyInAnyOrder("none none 10", "none urn:shop:byAction 10", "Echo none 10");
		assertThat(app.soapSpans()).extracting(SpanData::getName).containsOnly("soap", "soap Echo");
	}

	@Test
	void declaredNamesThatDoNotBelongTogetherMintNoSeries() {
		app.post(Soap.envelope(ECHO), "SOAPAction: \"urn:shop:published\"");
		app.post(Soap.envelope(Soap.payload("Published", "")), "SOAPAction: \"urn:shop:published\"");
		app.exchanges(2);
		assertThat(app.timers(Side.SERVER))
			.extracting((timer) -> tags(timer).get("operation.name") + " " + tags(timer).get("soap.action"))
			.containsExactlyInAnyOrder("Echo none", "none none");
	}

	@Test
	void observationFilterCanReadAddAndRemoveTags() {
		try (App client = App.client()) {
			client.bean(ObservationRegistry.class)
				.observationConfig()
				.observationFilter((context) -> context
					.addLowCardinalityKeyValue(
							KeyValue.of("outcome", context.getLowCardinalityKeyValue("protocol").getValue()))
					.removeLowCardinalityKeyValues("namespace")
					.removeHighCardinalityKeyValues("uri"));
			Soap.call(client.template(), this.partner.uri(), ECHO);
			assertThat(tags(client.timers(Side.CLIENT).iterator().next())).containsEntry("outcome", "http")
				.doesNotContainKey("namespace");
			assertThat(App.attribute(client.span(client.exchange().spanId()), "uri")).isNull();
		}
	}

	@Test
	void elementOfAPublishedContractIsDeclared() {
		app.post(Soap.envelope(Soap.payload("Published", "")), "SOAPAction: \"urn:shop:byAction\"");
		assertThat(app.span(app.exchange().spanId()).getName()).isEqualTo("soap Published");
	}

	@Test
	void fetchingTheContractIsNoExchange() {
		assertThat(app.get("/ws/contract.wsdl").text()).contains("urn:shop:published");
		assertThat(app.get("/ws").status()).isEqualTo(405);
		app.post(Soap.envelope(ECHO));
		assertThat(app.exchangeWithSpanAndTimer().operation()).isEqualTo("Echo");
	}

	@Test
	void partnerCannotMintFaultCodesWithoutEnd() {
		try (App client = App.client()) {
			WebServiceTemplate template = client.template();
			for (int i = 0; i < 60; i++) {
				this.partner.answer(Partner.Reply.soap(500, Stack.SAAJ_11,
						Soap.fault(SoapVersion.SOAP_11, "No").replace("e:Client", "e:Code" + i)));
				assertThatExceptionOfType(SoapFaultClientException.class)
					.isThrownBy(() -> Soap.call(template, this.partner.uri(), ECHO));
			}
			assertThat(client.timers(Side.CLIENT)).hasSize(51);
			assertThat(client.bean(MeterRegistry.class)
				.get("soap.client.requests")
				.tag("fault.code", "_OTHER")
				.timer()
				.count()).isEqualTo(10);
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "", "Ping" })
	void spanAndTimerIncludeTheCallback(String excluded) {
		try (App client = App.client("soaptrace.exclude-operations=" + excluded)) {
			List<Instant> marks = new ArrayList<>();
			Soap.call(client.template(), this.partner.uri(), ECHO, (message) -> {
				marks.add(Instant.now());
				await().pollDelay(Duration.ofMillis(300)).until(() -> marks.add(Instant.now()));
			});
			Duration callback = Duration.between(marks.get(0), marks.get(1));
			SoapExchange exchange = client.exchangeWithSpanAndTimer();
			assertThat(Instant.EPOCH.plusNanos(client.span(exchange.spanId()).getStartEpochNanos()))
				.isBefore(marks.get(0));
			assertThat(client.timers(Side.CLIENT).iterator().next().totalTime(TimeUnit.NANOSECONDS))
				.isGreaterThan(callback.toNanos());
			assertThat(exchange.phases().preparing()).isGreaterThan(callback);
		}
	}

	@Test
	void excludedOperationHasNoSpanTimerOrRecord() {
		try (App both = App.server(List.of(Shop.class), "soaptrace.exclude-operations=Ping,Not*")) {
			Soap.call(both.template(), both.uri("/ws"), Soap.payload("Notify", ""));
			assertThat(both.bean(MeterRegistry.class).getMeters())
				.noneMatch((meter) -> meter.getId().getName().startsWith("soap."));
			Soap.call(both.template(), both.uri("/ws"), ECHO);
			assertThat(both.exchanges(2)).extracting(SoapExchange::operation).containsOnly("Echo");
			assertThat(both.soapSpans()).hasSize(2);
			assertThat(both.exchange(2, Side.SERVER).traceId()).isEqualTo(both.exchange(2, Side.CLIENT).traceId());
			assertThat(both.bean(ObservationRegistry.class).getCurrentObservation()).isNull();
		}
	}

	@Test
	void unsampledExchangeIsRecorded() {
		try (App client = App.client("management.tracing.sampling.probability=0")) {
			Soap.call(client.template(), this.partner.uri(), ECHO);
			assertThat(client.bean(SoapExchangeRepository.class).findAll()).singleElement()
				.extracting(SoapExchange::traceId)
				.asString()
				.hasSize(32);
			assertThat(client.spans()).isEmpty();
		}
	}

	@Test
	void conventionCanBeReplacedOnOneSide() {
		try (App both = App.server(List.of(Shop.class, ClientConvention.class))) {
			Soap.call(both.template(), both.uri("/ws"), ECHO);
			assertThat(both.span(both.exchange(2, Side.CLIENT).spanId()).getName()).isEqualTo("soap call SUCCESS");
			assertThat(both.span(both.exchange(2, Side.SERVER).spanId()).getName()).isEqualTo("soap Echo");
		}
	}

	@Test
	@ExtendWith(OutputCaptureExtension.class)
	void conventionOrListenerThatThrowsChangesNothingAndIsLoggedOnce(CapturedOutput output) {
		try (App client = App.client(List.of(Throwing.class))) {
			for (int i = 0; i < 3; i++) {
				assertThat(Soap.call(client.reset().template(), this.partner.uri(), ECHO)).contains("Done");
				assertThat(client.span(client.exchangeWithSpanAndTimer().spanId()).getName()).isEqualTo("soap Echo");
			}
		}
		assertThat(output.getAll()).containsOnlyOnce("could not use the application's observation convention")
			.containsOnlyOnce("could not hand an exchange to");
	}

	@ParameterizedTest
	@ValueSource(strings = { "onStart", "onScopeOpened", "onScopeClosed", "onStop" })
	void handlerThatThrowsLeavesTheCallAndTheThreadAlone(String method) {
		try (App client = App.client()) {
			ObservationRegistry registry = client.bean(ObservationRegistry.class);
			registry.observationConfig()
				.observationHandler((ObservationHandler<?>) Proxy.newProxyInstance(getClass().getClassLoader(),
						new Class<?>[] { ObservationHandler.class }, (proxy, called, args) -> {
							Assert.state(!called.getName().equals(method), "Broken handler");
							return true;
						}));
			assertThat(Soap.call(client.template(), this.partner.uri(), ECHO)).contains("Done");
			assertThat(client.soapSpans().size()
					+ client.spans().stream().filter((span) -> span.getName().isEmpty()).count())
				.isOne();
			assertThat(client.exchange().outcome()).isEqualTo(Outcome.SUCCESS);
			assertThat(registry.getCurrentObservation()).isNull();
			assertThat(MDC.get("traceId")).isNull();
		}
	}

	static class Contract {

		@Bean
		SimpleWsdl11Definition contract() {
			return new SimpleWsdl11Definition(new ByteArrayResource(
					"""
									<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/">
									<types><schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:shop"><element name="Published"/></schema></types>
									<message name="In"><part element="s:SoldOut" xmlns:s="urn:shop"/></message>
							<portType><operation name="Buy"><input message="In"/></operation></portType>
							<binding><operation name="Buy"><soap:operation soapAction="urn:shop:published"/></operation></binding>
									</definitions>"""
						.getBytes()));
		}

	}

	static class ClientConvention extends DefaultSoapObservationConvention {

		@Override
		public boolean supportsContext(Observation.Context context) {
			return context instanceof SoapObservationContext soap && soap.getSide() == Side.CLIENT;
		}

		@Override
		public String getContextualName(SoapObservationContext context) {
			return "soap call " + context.getExchange().outcome();
		}

	}

	@Order(-1)
	static class Throwing implements SoapObservationConvention, SoapExchangeListener {

		@Override
		public KeyValues getLowCardinalityKeyValues(SoapObservationContext context) {
			throw new IllegalStateException();
		}

		@Override
		public String getContextualName(SoapObservationContext context) {
			throw new IllegalStateException();
		}

		@Override
		public void onExchange(SoapExchange exchange) {
			throw new AssertionError();
		}

	}

}
