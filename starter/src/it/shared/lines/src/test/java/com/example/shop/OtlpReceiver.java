package com.example.shop;

import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

import com.google.protobuf.InvalidProtocolBufferException;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.trace.v1.Span;

import static com.example.shop.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

/**
 * Receives spans over OTLP/HTTP on loopback, for as long as the JVM runs: a cached
 * application context exports until then.
 */
final class OtlpReceiver {

	private final Partner server = new Partner(200, "application/x-protobuf", "");

	String uri() {
		return this.server.uri("/v1/traces");
	}

	/**
	 * Waits for the SOAP spans of a trace, and gives them in the order of their start.
	 */
	List<Span> soapSpans(String traceId, int size) {
		List<Span> spans = eventually().until(() -> spans()
			.filter((span) -> traceId.equals(hex(span.getTraceId().toByteArray())) && span.getName().startsWith("soap"))
			.sorted(Comparator.comparing(Span::getStartTimeUnixNano))
			.toList(), (found) -> found.size() >= size);
		assertThat(spans).hasSize(size);
		return spans;
	}

	Stream<Span> spans() {
		return this.server.received()
			.stream()
			.flatMap((request) -> decode(request.body()).getResourceSpansList().stream())
			.flatMap((resource) -> resource.getScopeSpansList().stream())
			.flatMap((scope) -> scope.getSpansList().stream());
	}

	private static ExportTraceServiceRequest decode(byte[] body) {
		try {
			return ExportTraceServiceRequest.parseFrom(body);
		}
		catch (InvalidProtocolBufferException ex) {
			throw new IllegalStateException(ex);
		}
	}

	static String hex(byte[] id) {
		return HexFormat.of().formatHex(id);
	}

	static Map<String, String> attributes(Span span) {
		Map<String, String> attributes = new TreeMap<>();
		span.getAttributesList()
			.forEach((attribute) -> attributes.put(attribute.getKey(), attribute.getValue().getStringValue()));
		return attributes;
	}

}
