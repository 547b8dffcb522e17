package dev.soaptrace.benchmark;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.testing.App;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;

/**
 * Boot's own observation registry, with every span sampled and no exporter.
 */
final class Applications implements AutoCloseable {

	private final ConfigurableApplicationContext defaults = start();

	private final Map<Variant, ConfigurableApplicationContext> others = Map.of(Variant.CAPTURE,
			start("soaptrace.messages.capture=all"),
			// Only the reply has a confirmation, so all of the request has to be read.
			Variant.FIELDS,
			start("soaptrace.payload.fields.customer=login/user", "soaptrace.payload.fields.confirmation=confirmation"),
			// The fields are near the start of the request, and no reply is a refusal.
			Variant.REFUSALS,
			start("soaptrace.payload.fields.customer=login/user", "soaptrace.payload.fields.item=item/@id",
					"soaptrace.payload.failures.declined.when=Ack", "soaptrace.payload.failures.declined.is=Failure"));

	static SpringApplicationBuilder builder(Class<?>... sources) {
		return new SpringApplicationBuilder(Base.class).sources(sources)
			.properties("spring.main.banner-mode=off", "logging.level.root=warn", "server.port=0",
					"server.address=127.0.0.1", "management.tracing.sampling.probability=1",
					"management.prometheus.metrics.export.enabled=false",
					"spring.autoconfigure.exclude=" + App.EXCLUDED);
	}

	private static ConfigurableApplicationContext start(String... properties) {
		return builder().web(WebApplicationType.NONE).properties(properties).run();
	}

	private ConfigurableApplicationContext of(Variant variant) {
		return this.others.getOrDefault(variant, this.defaults);
	}

	/**
	 * A call of each variant.
	 */
	Map<Variant, Callable<Object>> calls(Side side, int bytes) throws Exception {
		Messages messages = Messages.ofSize(bytes);
		Map<Variant, Callable<Object>> calls = new EnumMap<>(Variant.class);
		for (Variant variant : Variant.values()) {
			calls.put(variant, (side == Side.CLIENT) ? ClientCalls.create(variant, messages, of(variant))
					: ServerCalls.create(variant, messages, of(variant)));
		}
		return calls;
	}

	/**
	 * Fails unless the variants did what they stand for.
	 */
	void verify(Side side, long rounds) {
		String name = "soap." + side.name().toLowerCase(Locale.ROOT) + ".requests";
		long timed = this.defaults.getBean(MeterRegistry.class)
			.get(name)
			.tag("outcome", "SUCCESS")
			.timers()
			.stream()
			.mapToLong(Timer::count)
			.sum();
		Assert.state(timed == 2 * rounds, "Spring WS and soaptrace must each have timed every round");
		SoapExchange captured = last(Variant.CAPTURE);
		Assert.state(captured.traceId() != null && captured.request().body().contains("***")
				&& captured.response().body().contains("***"), "Both messages must have been masked");
		Assert.state(
				last(Variant.FIELDS).fields().equals(Map.of("customer", "alice", "confirmation", "C-4711"))
						&& last(Variant.REFUSALS).fields().equals(Map.of("customer", "alice", "item", "0")),
				"All fields must have been found");
	}

	private SoapExchange last(Variant variant) {
		return of(variant).getBean(SoapExchangeRepository.class).findAll().get(0);
	}

	@Override
	public void close() {
		this.defaults.close();
		this.others.values().forEach(ConfigurableApplicationContext::close);
	}

	@EnableAutoConfiguration
	static class Base {

	}

}
