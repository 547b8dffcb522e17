package dev.soaptrace.benchmark;

import java.util.Locale;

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

	private final ConfigurableApplicationContext defaults = start("none");

	private final ConfigurableApplicationContext capturing = start("all");

	private static ConfigurableApplicationContext start(String capture) {
		return new SpringApplicationBuilder(Base.class).web(WebApplicationType.NONE)
			.properties("spring.main.banner-mode=off", "logging.level.root=warn", "management.tracing.sampling.probability=1", "management.prometheus.metrics.export.enabled=false", "spring.autoconfigure.exclude=" + App.EXCLUDED, "soaptrace.messages.capture=" + capture).run();
	}

	ConfigurableApplicationContext of(Variant variant) {
		return (variant == Variant.CAPTURE) ? this.capturing : this.defaults;
	}

	/**
	 * Fails unless the variants did what they stand for.
	 */
	void verify(Side side, long rounds) {
		String name = "soap." + side.name().toLowerCase(Locale.ROOT) + ".requests";
		long timed = this.defaults.getBean(MeterRegistry.class).get(name).tag("outcome", "SUCCESS").timers().stream().mapToLong(Timer::count).sum();
		Assert.state(timed == 2 * rounds, "Spring WS and soaptrace must each have timed every round");
		SoapExchange captured = this.capturing.getBean(SoapExchangeRepository.class).findAll().get(0);
		Assert.state(captured.traceId() != null && captured.request().body().contains("***") && captured.response().body().contains("***"), "Both messages must have been masked");
	}

	@Override
	public void close() {
		this.defaults.close();
		this.capturing.close();
	}

	@EnableAutoConfiguration
	static class Base {

	}

}
