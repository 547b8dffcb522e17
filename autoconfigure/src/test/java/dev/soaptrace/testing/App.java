package dev.soaptrace.testing;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.exchange.SoapExchangeRepository;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.observation.ObservationRegistry;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.util.StringUtils;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.support.interceptor.ClientInterceptor;
import org.springframework.ws.transport.WebServiceMessageSender;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * A real Spring Boot application, with what it records in view.
 */
public final class App implements AutoCloseable {

	/**
	 * Libraries that only some tests use, and that would otherwise start in every one.
	 */
	public static final String EXCLUDED = ImportCandidates.load(AutoConfiguration.class, null)
		.getCandidates()
		.stream()
		.filter((name) -> name.matches(".*\\.(security|artemis|jms|jdbc|flyway|liquibase|transaction)\\..*"))
		.collect(Collectors.joining(","));

	/**
	 * The property that lets some of those libraries start, such as "jdbc|flyway".
	 */
	public static String with(String libraries) {
		return "spring.autoconfigure.exclude="
				+ EXCLUDED.replaceAll("[^,]*\\.(" + libraries + ")\\.[^,]*,?", "").replaceAll(",$", "");
	}

	/**
	 * Payload rules that walk every message to its end, and match no reply.
	 */
	public static final String[] PAYLOAD_RULES = { "soaptrace.payload.fields.secret=password",
			"soaptrace.payload.fields.name=name", "soaptrace.payload.fields.absent=a/@absent",
			"soaptrace.payload.failures.never.when=absent" };

	public final ConfigurableApplicationContext context;

	private App(WebApplicationType type, List<Class<?>> sources, String... properties) {
		this.context = new SpringApplicationBuilder(Base.class).sources(sources.toArray(Class<?>[]::new))
			.web(type)
			.registerShutdownHook(false)
			.properties("server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate",
					"spring.main.banner-mode=off", "logging.level.root=warn", "logging.level.dev.soaptrace=info",
					"spring.main.log-startup-info=false", "management.tracing.sampling.probability=1",
					"management.endpoints.web.exposure.include=*", "spring.webservices.path=/ws",
					"management.prometheus.metrics.export.enabled=false", "spring.autoconfigure.exclude=" + EXCLUDED)
			.run(Arrays.stream(properties).map((property) -> "--" + property).toArray(String[]::new));
	}

	public static App client(String... properties) {
		return client(List.of(), properties);
	}

	public static App client(List<Class<?>> sources, String... properties) {
		return new App(WebApplicationType.NONE, sources, properties);
	}

	public static App server(List<Class<?>> sources, String... properties) {
		return new App(WebApplicationType.SERVLET, sources, properties);
	}

	public <T> T bean(Class<T> type) {
		return this.context.getBean(type);
	}

	public WebServiceTemplateBuilder builder() {
		return bean(WebServiceTemplateBuilder.class);
	}

	public WebServiceTemplate template() {
		return template(Sender.JDK.create(), Stack.SAAJ_11);
	}

	public WebServiceTemplate template(WebServiceMessageSender sender, Stack stack, ClientInterceptor... interceptors) {
		return builder().messageSenders(sender)
			.setWebServiceMessageFactory(stack.factory())
			.interceptors(interceptors)
			.build();
	}

	public int port() {
		return this.context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
	}

	public String uri(String path) {
		return "http://127.0.0.1:" + port() + path;
	}

	public HttpMessage get(String path, String... headers) {
		return HttpMessage.send(port(), "GET", path, new byte[0], headers);
	}

	public HttpMessage post(String path, Stack stack, String body, String... headers) {
		return HttpMessage.send(port(), "POST", path, body.getBytes(StandardCharsets.UTF_8),
				StringUtils.addStringToArray(headers, "Content-Type: " + stack.contentType()));
	}

	/**
	 * Posts a SOAP 1.1 envelope to Boot's servlet.
	 */
	public HttpMessage post(String envelope, String... headers) {
		return post("/ws", Stack.SAAJ_11, envelope, headers);
	}

	/**
	 * The exchanges since the last reset, in the order of their ending.
	 */
	public List<SoapExchange> exchanges() {
		return List.copyOf(bean(Seen.class).exchanges);
	}

	/**
	 * Waits for exchanges: a server ends one after its caller has the reply.
	 */
	public List<SoapExchange> exchanges(int count) {
		await().pollDelay(Duration.ZERO)
			.pollInterval(Duration.ofMillis(5))
			.atMost(Duration.ofSeconds(20))
			.until(() -> exchanges().size() >= count);
		assertThat(exchanges()).hasSize(count);
		return exchanges();
	}

	public SoapExchange exchange() {
		return exchanges(1).get(0);
	}

	public SoapExchange exchange(int count, Side side) {
		return exchanges(count).stream().filter((exchange) -> exchange.side() == side).findFirst().orElseThrow();
	}

	public List<SpanData> spans() {
		return bean(Seen.class).spans.getFinishedSpanItems();
	}

	public List<SpanData> soapSpans() {
		return spans().stream().filter((span) -> span.getName().startsWith("soap")).toList();
	}

	public SpanData span(String spanId) {
		return await().pollDelay(Duration.ZERO)
			.pollInterval(Duration.ofMillis(5))
			.until(() -> spans().stream().filter((span) -> span.getSpanId().equals(spanId)).findFirst(),
					Optional::isPresent)
			.get();
	}

	public static String attribute(SpanData span, String key) {
		return span.getAttributes().get(AttributeKey.stringKey(key));
	}

	public Collection<Timer> timers(Side side) {
		return bean(MeterRegistry.class).find("soap." + side.name().toLowerCase(Locale.ROOT) + ".requests").timers();
	}

	/**
	 * Lets go of the exchanges and spans that were seen.
	 */
	public void forget() {
		bean(Seen.class).exchanges.clear();
		bean(Seen.class).spans.reset();
	}

	public App reset() {
		forget();
		Arrays.stream(Side.values())
			.flatMap((side) -> timers(side).stream())
			.forEach(bean(MeterRegistry.class)::remove);
		this.context.getBeanProvider(SoapExchangeRepository.class).ifAvailable(SoapExchangeRepository::clear);
		return this;
	}

	/**
	 * Checks that the one record, the one span and the one timer sample agree.
	 */
	public SoapExchange exchangeWithSpanAndTimer() {
		SoapExchange exchange = exchange();
		assertThat(soapSpans()).singleElement().satisfies((span) -> {
			assertThat(span.getSpanId()).isEqualTo(exchange.spanId());
			assertThat(span.getKind().name()).isEqualTo(exchange.side().name());
			assertThat(span.getStatus().getStatusCode() == io.opentelemetry.api.trace.StatusCode.ERROR)
				.as("span is marked as failed")
				.isEqualTo(exchange.failed());
			assertThat(attribute(span, "outcome")).isEqualTo(exchange.outcome().name());
		});
		assertThat(timers(exchange.side())).singleElement().satisfies((timer) -> {
			assertThat(timer.count()).isOne();
			assertThat(timer.getId().getTag("outcome")).isEqualTo(exchange.outcome().name());
		});
		assertThat(bean(ObservationRegistry.class).getCurrentObservation()).isNull();
		return exchange;
	}

	@Override
	public void close() {
		this.context.close();
	}

	static class Seen implements SoapExchangeListener {

		final Queue<SoapExchange> exchanges = new ConcurrentLinkedQueue<>();

		final InMemorySpanExporter spans = InMemorySpanExporter.create();

		@Override
		public void onExchange(SoapExchange exchange) {
			this.exchanges.add(exchange);
		}

	}

	@EnableAutoConfiguration
	@Import(Seen.class)
	static class Base {

		@Bean
		SpanProcessor seenSpans(Seen seen) {
			return SimpleSpanProcessor.create(seen.spans);
		}

	}

}
