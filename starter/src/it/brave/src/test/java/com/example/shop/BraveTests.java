package com.example.shop;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import com.jayway.jsonpath.DocumentContext;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.brave.bridge.BraveTracer;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

import static com.example.shop.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
		properties = { "management.tracing.export.zipkin.enabled=true",
				"management.tracing.baggage.remote-fields=region" })
@DirtiesContext
class BraveTests {

	private static final String ORDER = Soap.payload("Order", "tea");

	private static JavaProcess server;

	private static Http zipkin;

	private final Caller caller = Caller.next();

	private Shop shop;

	@BeforeAll
	static void startZipkin() throws IOException {
		server = new JavaProcess("zipkin", JavaProcess.CURRENT_JDK, "-jar", "target/zipkin.jar",
				"--armeria.ports[0].ip=127.0.0.1", "--armeria.ports[0].port=0", "--armeria.ports[0].protocols[0]=http");
		zipkin = new Http(server.port("Serving HTTP at /127\\.0\\.0\\.1:(\\d+) "));
	}

	@AfterAll
	static void stopZipkin() {
		server.close();
	}

	@DynamicPropertySource
	static void exporter(DynamicPropertyRegistry properties) {
		properties.add("management.tracing.export.zipkin.endpoint", () -> zipkin.uri("/api/v2/spans"));
	}

	@BeforeEach
	void findShop(@LocalServerPort int port, @Autowired Tracer tracer) {
		assertThat(tracer).isInstanceOf(BraveTracer.class);
		this.shop = new Shop(port);
	}

	@Test
	void aCallAndTheCallThatItCausesArriveInZipkinAsOneTrace() {
		this.shop.call(this.caller, ORDER);
		Shop.Trace trace = this.shop.trace(this.caller.traceId(), 3);
		DocumentContext spans = inZipkin(5);
		assertThat(spans.<List<Map<String, Object>>>read("[?(@.tags['rpc.system.name'] == 'soap')]"))
			.extracting("name", "kind", "id", "parentId")
			.containsExactlyInAnyOrder(spanOf("soap order", trace.server("Order")),
					spanOf("soap reserve", trace.client("Reserve")), spanOf("soap reserve", trace.server("Reserve")));
		assertThat(trace.client("Reserve").get("parentSpanId")).isEqualTo(trace.server("Order").get("spanId"));
		// The other two are Spring Boot's spans for the HTTP requests.
		assertThat(spans.<List<String>>read("[?(@.name =~ /http.*/)].parentId"))
			.containsExactlyInAnyOrder(this.caller.spanId(), trace.client("Reserve").get("spanId"));
	}

	@Test
	void aFaultArrivesAsAnError() {
		this.shop.call(this.caller, Soap.payload("Reserve", "unicorn"));
		assertThat(inZipkin(2).<List<Map<String, String>>>read("[?(@.name == 'soap reserve')].tags")).singleElement()
			.satisfies((tags) -> assertThat(tags).containsEntry("outcome", "FAULT")
				.containsEntry("error", "Out of stock"));
	}

	@Test
	void contextInASoapHeaderAloneIsContinued() {
		this.shop.post(Soap.envelope(this.caller.soapHeader(), ORDER));
		assertChildOfCaller();
	}

	@Test
	void contextInASoapHeaderWinsOverJunkInTheTransport() {
		this.shop.post(Soap.envelope(this.caller.soapHeader(), ORDER), "traceparent", "junk", "b3", "junk");
		assertChildOfCaller();
	}

	@Test
	void validContextInTheTransportWinsOverASoapHeader() {
		this.shop.post(Soap.envelope(Caller.next().soapHeader(), ORDER), "traceparent", this.caller.traceparent());
		this.shop.trace(this.caller.traceId(), 3);
	}

	@ParameterizedTest
	@ValueSource(
			strings = { "junk", "00-00000000000000000000000000000000-0000000000000000-01", "00-zz-zz-zz", "00-abc" })
	void junkContextStartsANewTrace(String junk) {
		String reply = this.shop.post(Soap.envelope(Caller.soapHeader("traceparent", junk), ORDER), "traceparent", junk)
			.body();
		Matcher traceId = Pattern.compile("mdc=null/(?!0+/)(\\p{XDigit}+)/").matcher(reply);
		assertThat(traceId.find()).as(reply).isTrue();
		assertThat(this.shop.trace(traceId.group(1), 3).server("Order").get("outcome")).isEqualTo("SUCCESS");
	}

	@Test
	void b3InOneTransportHeaderIsContinued() {
		this.shop.post(Soap.envelope("", ORDER), "b3", b3());
		this.shop.trace(this.caller.traceId(), 3);
	}

	@Test
	void b3InSeveralTransportHeadersIsContinued() {
		this.shop.post(Soap.envelope("", ORDER), "X-B3-TraceId", this.caller.traceId(), "X-B3-SpanId",
				this.caller.spanId(), "X-B3-Sampled", "1");
		this.shop.trace(this.caller.traceId(), 3);
	}

	@Test
	void b3InASoapHeaderIsContinued() {
		this.shop.post(Soap.envelope(Caller.soapHeader("b3", b3()), ORDER));
		assertChildOfCaller();
	}

	@Test
	void baggageInTheTransportReachesTheNextService() {
		this.shop.post(Soap.envelope("", ORDER), "traceparent", this.caller.traceparent(), "baggage", "region=north");
		assertBaggageWasSentOn();
	}

	@Test
	void baggageInASoapHeaderReachesTheNextService() {
		this.shop.post(Soap.envelope(this.caller.soapHeader() + Caller.soapHeader("baggage", "region=north"), ORDER));
		assertBaggageWasSentOn();
	}

	private String b3() {
		return this.caller.traceId() + "-" + this.caller.spanId() + "-1";
	}

	private void assertChildOfCaller() {
		assertThat(this.shop.trace(this.caller.traceId(), 3).server("Order").get("parentSpanId"))
			.isEqualTo(this.caller.spanId());
		assertThat(inZipkin(4).<List<String>>read("[?(@.name == 'soap order')].parentId"))
			.containsExactly(this.caller.spanId());
	}

	private void assertBaggageWasSentOn() {
		assertThat(this.shop.trace(this.caller.traceId(), 3).server("Reserve").requestHeader("baggage"))
			.containsExactly("region=north");
	}

	private DocumentContext inZipkin(int spans) {
		String path = "/api/v2/trace/" + this.caller.traceId();
		eventually().untilAsserted(() -> assertThat(zipkin.json(path).<List<Object>>read("$")).hasSize(spans));
		return zipkin.json(path);
	}

	private static Tuple spanOf(String name, Shop.Exchange exchange) {
		return tuple(name, exchange.get("side"), exchange.get("spanId"), exchange.get("parentSpanId"));
	}

}
