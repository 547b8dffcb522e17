package dev.soaptrace.autoconfigure;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.actuator.ActuatorAddress;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.history.History;
import dev.soaptrace.internal.history.InMemoryHistory;
import dev.soaptrace.internal.inventory.Client;
import dev.soaptrace.internal.inventory.Hooks;
import dev.soaptrace.internal.inventory.Inventory;
import dev.soaptrace.internal.recording.Texts;
import dev.soaptrace.internal.settings.HistoryProperties;
import dev.soaptrace.internal.settings.LoggingProperties;
import dev.soaptrace.internal.settings.MessagesProperties.Capture;
import dev.soaptrace.internal.settings.SoapTraceProperties;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Logs one line on what soaptrace does in this application, and warns if anyone can read
 * the messages.
 */
final class StartupSummary implements ApplicationListener<ContextRefreshedEvent> {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	private static final int MAX_NAMES = 5;

	private final SoapTraceProperties properties;

	private final Hooks hooks;

	private final ConfigurableApplicationContext context;

	StartupSummary(SoapTraceProperties properties, Hooks hooks) {
		this.properties = properties;
		this.hooks = hooks;
		this.context = hooks.context;
	}

	@Override
	public void onApplicationEvent(ContextRefreshedEvent event) {
		if (event.getApplicationContext() == this.context) {
			Guard.run("describe itself at start-up", this::report);
			Guard.run("check who can read the messages", this::warnIfOpen);
		}
	}

	private @Nullable ActuatorAddress actuator() {
		return this.context.getBeanProvider(ActuatorAddress.class).getIfAvailable();
	}

	private void report() {
		if (!logger.isInfoEnabled()) {
			return;
		}
		ActuatorAddress actuator = actuator();
		String viewer = (actuator != null) ? actuator.of("soapviewer") : null;
		logger.info(
				"soaptrace is on. Clients: {}. Servers: {}. Capture: {}, with {} masking. Exchanges go to: {}.{} Viewer: {}",
				clients(), servers(), lowerCase(this.properties.messages().capture()),
				lowerCase(this.properties.masking().mode()), outputs(), untraced(),
				Objects.requireNonNullElse(viewer, "not exposed"));
	}

	private void warnIfOpen() {
		ActuatorAddress actuator = (mayHoldMessages() && !hasSpringSecurity()) ? actuator() : null;
		String history = (actuator != null && actuator.isPublic()) ? actuator.of("soaptraces") : null;
		if (history != null) {
			this.hooks.gaps.warn("Anyone who can reach this application can read its SOAP messages at " + history
					+ ". Protect the actuator with Spring Security, move it to a management.server.port that is closed to the outside, "
					+ "or take soaptraces out of management.endpoints.web.exposure.include.");
		}
	}

	private String clients() {
		if (!this.properties.client().enabled()) {
			return "off";
		}
		return names(this.hooks.stacks.stream()
			.flatMap((stack) -> stack.clients(true).stream())
			.filter((client) -> client.problem() == null)
			.map(Client::name), "none found so far");
	}

	private String servers() {
		if (!this.properties.server().enabled()) {
			return "off";
		}
		return names(this.hooks.stacks.stream()
			.flatMap((stack) -> stack.receivers().stream())
			.filter((receiver) -> receiver.problem() == null)
			.map((receiver) -> receiver.paths().isEmpty() ? receiver.name() : String.join(" ", receiver.paths())),
				"none");
	}

	/**
	 * What a switch has turned off is told above.
	 */
	private String untraced() {
		List<String> names = new ArrayList<>();
		for (Inventory stack : this.hooks.stacks) {
			stack.clients(true)
				.stream()
				.filter((client) -> client.problem() != null && this.properties.client().enabled())
				.forEach((client) -> names.add(client.name()));
			stack.receivers()
				.stream()
				.filter((receiver) -> receiver.problem() != null && this.properties.server().enabled())
				.forEach((receiver) -> names.add(receiver.name()));
		}
		if (!this.context.containsBean("soapTraceJaxWs")
				&& Stream.of("org.apache.cxf.jaxws.spi.ProviderImpl", "com.sun.xml.ws.spi.ProviderImpl")
					.anyMatch((provider) -> ClassUtils.isPresent(provider, this.context.getClassLoader()))) {
			names.add("JAX-WS, which needs soaptrace-jaxws-spring-boot-starter");
		}
		return names.isEmpty() ? "" : " Not traced, or only in part: " + names(names.stream(), "") + ".";
	}

	private static String names(Stream<String> names, String none) {
		List<String> all = names.distinct().toList();
		String first = String.join(", ", all.subList(0, Math.min(all.size(), MAX_NAMES)));
		return all.isEmpty() ? none
				: Texts.oneLine(first) + ((all.size() > MAX_NAMES) ? " and " + (all.size() - MAX_NAMES) + " more" : "");
	}

	private String outputs() {
		SoapExchangeRepository history = this.context.getBean(SoapExchangeRepository.class);
		List<String> outputs = new ArrayList<>();
		outputs.add((history instanceof InMemoryHistory) ? "memory"
				: (history instanceof History) ? "the database" : ClassUtils.getUserClass(history).getSimpleName());
		if (this.properties.logging().level() != LoggingProperties.Level.OFF) {
			outputs.add("the log (" + lowerCase(this.properties.logging().level()) + ")");
		}
		if (StringUtils.hasText(this.properties.file().path())) {
			outputs.add(this.properties.file().path());
		}
		return String.join(", ", outputs);
	}

	/**
	 * Even with capture off here, a database may hold the messages of another instance or
	 * an earlier run.
	 */
	private boolean mayHoldMessages() {
		return this.properties.messages().capture() != Capture.NONE || this.properties.messages().allowRuntimeChange()
				|| this.properties.history().store() == HistoryProperties.Store.JDBC;
	}

	private boolean hasSpringSecurity() {
		return this.context.containsBean("springSecurityFilterChain") || this.context.containsBean(
				"org.springframework.security.config.annotation.web.reactive.WebFluxSecurityConfiguration.WebFilterChainFilter");
	}

	private static String lowerCase(Enum<?> constant) {
		return constant.name().toLowerCase(Locale.ROOT);
	}

}
