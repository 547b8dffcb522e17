package com.example.shop;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.opentelemetry.proto.trace.v1.Span;
import io.opentelemetry.proto.trace.v1.Status;
import org.junit.jupiter.api.Test;

import org.springframework.boot.SpringBootVersion;
import org.springframework.ws.WebServiceException;
import org.springframework.ws.soap.client.SoapFaultClientException;

import static com.example.shop.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;

class TracingTests extends RunningShop {

	@Test
	void runsOnTheLineThatTheBuildNames() {
		assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("boot.version"));
	}

	@Test
	void aCallAndTheCallThatItCausesArriveAsOneTrace() {
		Caller caller = inSpan(() -> assertThat(call("/ws/orders", "Order", "tea")).contains("Ordered"));
		Shop.Trace trace = this.shop.trace(caller.traceId(), 4);
		assertThat(trace.exchanges()).allMatch((exchange) -> "SUCCESS".equals(exchange.get("outcome")));
		List<Span> spans = otlp.soapSpans(caller.traceId(), 4);
		assertThat(spans)
			.extracting(Span::getName, Span::getKind, (span) -> OtlpReceiver.hex(span.getSpanId().toByteArray()))
			.containsExactlyInAnyOrder(
					tuple("soap Order", Span.SpanKind.SPAN_KIND_CLIENT, trace.client("Order").get("spanId")),
					tuple("soap Order", Span.SpanKind.SPAN_KIND_SERVER, trace.server("Order").get("spanId")),
					tuple("soap Reserve", Span.SpanKind.SPAN_KIND_CLIENT, trace.client("Reserve").get("spanId")),
					tuple("soap Reserve", Span.SpanKind.SPAN_KIND_SERVER, trace.server("Reserve").get("spanId")));
		assertThat(spans).allSatisfy((span) -> {
			assertThat(span.getStatus().getCode()).isNotEqualTo(Status.StatusCode.STATUS_CODE_ERROR);
			assertThat(OtlpReceiver.attributes(span)).containsEntry("rpc.system.name", "soap")
				.containsEntry("namespace", "urn:shop")
				.containsEntry("outcome", "SUCCESS");
		});
		// Spring Boot's span for the HTTP request stands between a client and its server.
		eventually().untilAsserted(() -> assertThat(ancestors(trace.server("Reserve").get("spanId")))
			.containsSubsequence(trace.client("Reserve").get("spanId"), trace.server("Order").get("spanId"),
					trace.client("Order").get("spanId"), caller.spanId()));
	}

	@Test
	void aFaultMarksBothSpans() {
		Caller caller = inSpan(() -> assertThatExceptionOfType(SoapFaultClientException.class)
			.isThrownBy(() -> call("/ws/stock", "Reserve", "unicorn"))
			.withMessage("Out of stock"));
		assertThat(otlp.soapSpans(caller.traceId(), 2)).allSatisfy((span) -> {
			assertThat(span.getStatus().getCode()).isEqualTo(Status.StatusCode.STATUS_CODE_ERROR);
			assertThat(OtlpReceiver.attributes(span)).containsEntry("outcome", "FAULT")
				.containsEntry("fault.code", "{http://schemas.xmlsoap.org/soap/envelope/}Server")
				.containsEntry("fault.reason", "Out of stock");
		});
	}

	@Test
	void aOneWayCallSucceedsOnBothSides() {
		Caller caller = inSpan(() -> assertThat(call("/ws/stock", "Restock", "tea")).isEmpty());
		assertThat(this.shop.trace(caller.traceId(), 2).exchanges())
			.extracting((exchange) -> exchange.get("pattern"), (exchange) -> exchange.get("outcome"),
					(exchange) -> exchange.get("status"))
			.containsOnly(tuple("ONE_WAY", "SUCCESS", "202"));
		assertThat(otlp.soapSpans(caller.traceId(), 2)).extracting(Span::getName).containsOnly("soap Restock");
	}

	@Test
	void aMalformedRequestIsAnErrorInTheCallersTrace() {
		Caller caller = Caller.next();
		assertThat(this.shop.post("<broken", "traceparent", caller.traceparent()).statusCode())
			.isGreaterThanOrEqualTo(400);
		assertThat(this.shop.trace(caller.traceId(), 1).server(null).get("outcome")).isEqualTo("ERROR");
		Span span = otlp.soapSpans(caller.traceId(), 1).get(0);
		assertThat(span.getName()).isEqualTo("soap");
		assertThat(span.getStatus().getCode()).isEqualTo(Status.StatusCode.STATUS_CODE_ERROR);
	}

	@Test
	void aMalformedReplyIsAnError() {
		try (Partner partner = new Partner(200, "text/xml", "<broken")) {
			Caller caller = inSpan(() -> assertThatExceptionOfType(WebServiceException.class)
				.isThrownBy(() -> Soap.call(this.templates.build(), partner.uri("/"), Soap.payload("Reserve", "tea"))));
			assertThat(OtlpReceiver.attributes(otlp.soapSpans(caller.traceId(), 1).get(0))).containsEntry("outcome",
					"ERROR");
		}
	}

	@Test
	void prometheusCountsEachExchangeOnce() {
		List<String> series = List.of("client Reserve SUCCESS", "server Reserve SUCCESS", "client Reserve FAULT",
				"server Reserve FAULT", "client Restock SUCCESS", "server Restock SUCCESS", "server none ERROR");
		Map<String, Double> before = series.stream().collect(Collectors.toMap((name) -> name, this::count));
		call("/ws/stock", "Reserve", "tea");
		catchThrowable(() -> call("/ws/stock", "Reserve", "unicorn"));
		call("/ws/stock", "Restock", "tea");
		this.shop.post("<broken");
		eventually().untilAsserted(
				() -> before.forEach((name, count) -> assertThat(count(name)).as(name).isEqualTo(count + 1)));
	}

	@Test
	void contextInASoapHeaderAloneIsContinued() {
		Caller caller = Caller.next();
		this.shop.post(Soap.envelope(caller.soapHeader(), Soap.payload("Order", "tea")));
		assertThat(this.shop.trace(caller.traceId(), 3).server("Order").get("parentSpanId")).isEqualTo(caller.spanId());
	}

	@Test
	void aCallFromAnAsyncMethodIsAChildOfTheRequest() {
		Caller caller = Caller.next();
		this.shop.call(caller, Soap.payload("Backorder", "tea"));
		Shop.Trace trace = this.shop.trace(caller.traceId(), 3);
		assertThat(trace.client("Restock").get("parentSpanId")).isEqualTo(trace.server("Backorder").get("spanId"));
		assertThat(log().lines().filter((line) -> line.contains(caller.traceId()) && line.contains("side=CLIENT")))
			.singleElement()
			.asString()
			.contains("[task-");
	}

	private String call(String path, String operation, String item) {
		return Soap.call(this.templates.build(), this.shop.http().uri(path), Soap.payload(operation, item));
	}

	private static List<String> ancestors(String spanId) {
		Map<String, String> parents = new HashMap<>();
		otlp.spans()
			.forEach((span) -> parents.put(OtlpReceiver.hex(span.getSpanId().toByteArray()),
					OtlpReceiver.hex(span.getParentSpanId().toByteArray())));
		return Stream.iterate(parents.get(spanId), Objects::nonNull, parents::get).toList();
	}

	/** Reads the count for "side operation outcome". */
	private double count(String series) {
		String[] parts = series.split(" ");
		return this.shop.http()
			.get("/actuator/prometheus")
			.body()
			.lines()
			.filter((line) -> line.startsWith("soap_" + parts[0] + "_requests_seconds_count{")
					&& line.contains("operation_name=\"" + parts[1] + "\"")
					&& line.contains("outcome=\"" + parts[2] + "\""))
			.mapToDouble((line) -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
			.sum();
	}

}
