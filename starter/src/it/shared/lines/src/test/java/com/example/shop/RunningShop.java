package com.example.shop;

import java.nio.file.Path;

import io.micrometer.tracing.Span;
import io.micrometer.tracing.Tracer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

/**
 * The one start of the shop that all tests over HTTP share. In tests, Spring Boot 3.5
 * propagates and exports nothing unless it is asked for observability.
 */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
		properties = { "soaptrace.file.path=target/exchanges.jsonl", "spring.test.observability.auto-configure=true" })
@Import(Mappings.class)
abstract class RunningShop {

	static final OtlpReceiver otlp = new OtlpReceiver();

	@Autowired
	WebServiceTemplateBuilder templates;

	@Autowired
	private Tracer tracer;

	Shop shop;

	@DynamicPropertySource
	static void exporters(DynamicPropertyRegistry properties) {
		if (SpringBootVersion.getVersion().startsWith("3.")) {
			properties.add("management.tracing.opentelemetry.export.schedule-delay", () -> "20ms");
			properties.add("management.otlp.tracing.export.enabled", () -> true);
			properties.add("management.otlp.tracing.endpoint", otlp::uri);
		}
		else {
			properties.add("management.opentelemetry.tracing.export.schedule-delay", () -> "20ms");
			properties.add("management.tracing.export.otlp.enabled", () -> true);
			properties.add("management.opentelemetry.tracing.export.otlp.endpoint", otlp::uri);
		}
	}

	@BeforeEach
	void findShop(@LocalServerPort int port) {
		this.shop = new Shop(port);
	}

	/**
	 * Soaptrace survives its own failures, so only the log tells of a member that a line
	 * lacks.
	 */
	@AfterEach
	void nothingFailedInside() {
		assertThat(log().lines().filter((line) -> line.contains("soaptrace could not"))).isEmpty();
	}

	static String log() {
		return contentOf(Path.of(System.getProperty("logging.file.name")).toFile());
	}

	String stockUri() {
		return this.shop.http().uri("/ws/stock");
	}

	/** Runs calls under a span of the application. */
	Caller inSpan(Runnable calls) {
		Span span = this.tracer.nextSpan().name("job").start();
		try (Tracer.SpanInScope scope = this.tracer.withSpan(span)) {
			calls.run();
			assertThat(this.tracer.currentSpan().context().spanId()).isEqualTo(span.context().spanId());
		}
		finally {
			span.end();
		}
		return new Caller(span.context().traceId(), span.context().spanId());
	}

}
