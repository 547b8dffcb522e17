package dev.soaptrace.autoconfigure;

import java.time.Clock;
import java.util.Objects;
import java.util.function.Supplier;

import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.headers.CallHeadersProvider;
import dev.soaptrace.internal.addressing.PendingReplies;
import dev.soaptrace.internal.call.Channel;
import dev.soaptrace.internal.call.Exclusions;
import dev.soaptrace.internal.headers.Destinations;
import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.history.History;
import dev.soaptrace.internal.inventory.Hooks;
import dev.soaptrace.internal.masking.Masker;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.observation.ClientNameFilter;
import dev.soaptrace.internal.observation.CurrentSpan;
import dev.soaptrace.internal.observation.JavaAgent;
import dev.soaptrace.internal.observation.Observer;
import dev.soaptrace.internal.observation.SoapTracingHandler;
import dev.soaptrace.internal.output.ExchangeFile;
import dev.soaptrace.internal.payload.PayloadRules;
import dev.soaptrace.internal.recording.CaptureSwitch;
import dev.soaptrace.internal.recording.Instance;
import dev.soaptrace.internal.recording.UnmaskedMessage;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.LenientBinding;
import dev.soaptrace.internal.settings.LogFormats;
import dev.soaptrace.internal.settings.MapKeys;
import dev.soaptrace.internal.settings.SoapTraceProperties;
import dev.soaptrace.internal.settings.StrayProperties;
import dev.soaptrace.internal.settings.SuspectRules;
import dev.soaptrace.masking.MaskingRule;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.observation.ObservationConvention;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/**
 * Auto-configuration of what both sides share: masking, observations, the history and the
 * listeners.
 * <p>
 * A parameter that is one of our beans has that bean's name. Spring then need not look at
 * the type of every other bean, which in a large application slows the start.
 */
@AutoConfiguration
@ConditionalOnSwitch("soaptrace.enabled")
@EnableConfigurationProperties(SoapTraceProperties.class)
@Import({ OutputConfiguration.class, SpringWsConfiguration.class })
@ImportRuntimeHints(SoapTraceRuntimeHints.class)
public final class SoapTraceAutoConfiguration {

	SoapTraceAutoConfiguration() {
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static ConfigurationPropertiesBindHandlerAdvisor soapTraceLenientBinding() {
		return LenientBinding::new;
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static Hooks soapTraceHooks(ConfigurableApplicationContext context) {
		return new Hooks(context);
	}

	@Bean
	CaptureSwitch soapTraceCaptureSwitch(SoapTraceProperties properties) {
		return new CaptureSwitch(properties.messages().capture(), properties.messages().allowRuntimeChange(),
				Clock.systemUTC());
	}

	@Bean
	Instance soapTraceInstance(SoapTraceProperties properties, Environment environment) {
		return new Instance(properties.history().instance(), environment);
	}

	/**
	 * Checks the properties too.
	 */
	@Bean
	Channel soapTraceChannel(SoapTraceProperties properties, Hooks soapTraceHooks, Instance soapTraceInstance,
			CaptureSwitch soapTraceCaptureSwitch, ObjectProvider<PendingReplies> soapTracePendingReplies,
			ObjectProvider<ObservationRegistry> registry, ObjectProvider<ObservationConvention<?>> conventions,
			ObjectProvider<CurrentSpan> soapTracingHandler, ObjectProvider<SoapExchangeListener> listeners,
			ObjectProvider<CallHeadersProvider> providers) {
		ConfigurableEnvironment environment = soapTraceHooks.context.getEnvironment();
		StrayProperties.check(environment);
		MapKeys.check(properties.payload(), environment);
		SuspectRules.check(properties.payload(), environment);
		SuspectRules.check(properties.masking(), environment);
		String traceIdHeader = (properties.server().enabled()
				&& StringUtils.hasText(properties.server().traceIdHeader())) ? properties.server().traceIdHeader()
						: null;
		if (traceIdHeader != null) {
			BadPropertyException.parse("soaptrace.server.trace-id-header",
					() -> TransportHeaders.checkName(traceIdHeader));
		}
		Fields fields = new Fields(properties.server().fields(), new LogFormats(environment),
				soapTraceHooks.gaps::warn);
		Destinations destinations = new Destinations(properties.destinations(), properties.propagation(), fields);
		Supplier<Observer> observer = LazyBeans
			.once(() -> new Observer(registry.getIfUnique(() -> ObservationRegistry.NOOP),
					conventions.orderedStream().toList(), soapTracingHandler.getIfAvailable(() -> CurrentSpan.NONE)));
		try {
			PayloadRules payload = new PayloadRules(properties.payload(), properties.masking().mode(), fields,
					soapTraceHooks.gaps::warn);
			Masker masker = new Masker(destinations.masking(properties.masking()),
					soapTraceHooks.beans.getBeanProvider(MaskingRule.class).orderedStream().toList(),
					payload.fieldSelectors());
			return new Channel(properties, UnmaskedMessage.Limits.of(properties.messages()), soapTraceInstance,
					observer, masker, payload, soapTraceCaptureSwitch,
					new Exclusions(properties.excludeOperations(), properties.excludeInfrastructure()), destinations,
					LazyBeans.all(providers), fields, traceIdHeader, soapTracePendingReplies.getIfAvailable(),
					LazyBeans.all(listeners));
		}
		catch (BadPropertyException ex) {
			throw ex.withSourceIn(environment);
		}
	}

	@Bean
	@Nullable PendingReplies soapTracePendingReplies(SoapTraceProperties properties) {
		return properties.asyncReplies().enabled() ? new PendingReplies(properties.asyncReplies()) : null;
	}

	@Bean
	SmartInitializingSingleton soapTraceStartup(Channel soapTraceChannel, Hooks soapTraceHooks) {
		return () -> {
			soapTraceChannel.findBeans();
			SwitchedOffWarning.check(soapTraceHooks.context);
		};
	}

	@Bean
	StartupSummary soapTraceStartupSummary(SoapTraceProperties properties, Hooks soapTraceHooks) {
		return new StartupSummary(properties, soapTraceHooks);
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(io.micrometer.tracing.Tracer.class)
	static class Tracing {

		@Bean
		SoapTracingHandler soapTracingHandler(Hooks soapTraceHooks) {
			return new SoapTracingHandler(soapTraceHooks.beans);
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(
			name = { "io.micrometer.tracing.otel.bridge.OtelTracer", "io.opentelemetry.sdk.trace.SdkTracerProvider" })
	static class Agent {

		@Bean
		static JavaAgent soapTraceJavaAgent(Hooks soapTraceHooks) {
			return new JavaAgent(soapTraceHooks.beans);
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(MeterBinder.class)
	static class Metrics {

		@Bean
		@Fallback
		static ClientNameFilter soapTraceClientNameFilter() {
			return new ClientNameFilter();
		}

		@Bean
		@Fallback
		MeterBinder soapTraceMetrics(ObjectProvider<ExchangeFile> soapTraceFile,
				ObjectProvider<PendingReplies> soapTracePendingReplies, SoapExchangeRepository repository) {
			return (registry) -> {
				soapTraceFile.ifAvailable(
						(open) -> FunctionCounter.builder("soaptrace.file.dropped", open, ExchangeFile::dropped)
							.description("Exchanges that could not be written to the file")
							.register(registry));
				if (repository instanceof History history && history.status() != null) {
					FunctionCounter
						.builder("soaptrace.history.dropped", history,
								(any) -> Objects.requireNonNull(any.status()).dropped())
						.description("Exchanges that could not be written to the database")
						.register(registry);
					Gauge
						.builder("soaptrace.history.waiting", history,
								(any) -> Objects.requireNonNull(any.status()).waiting())
						.description("Exchanges that wait for the database")
						.register(registry);
				}
				soapTracePendingReplies.ifAvailable(
						(pending) -> Gauge.builder("soaptrace.async.replies.pending", pending, PendingReplies::count)
							.description("Calls that wait for an asynchronous reply")
							.register(registry));
			};
		}

	}

}
