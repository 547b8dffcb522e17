package dev.soaptrace.autoconfigure;

import java.time.Clock;
import java.util.Objects;
import java.util.function.Supplier;

import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.addressing.PendingReplies;
import dev.soaptrace.internal.attach.Gaps;
import dev.soaptrace.internal.attach.SpringWsInternals;
import dev.soaptrace.internal.attach.endpoints.DeclaredOperations;
import dev.soaptrace.internal.headers.Destinations;
import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.headers.HeaderKeys;
import dev.soaptrace.internal.history.History;
import dev.soaptrace.internal.masking.Masker;
import dev.soaptrace.internal.observation.ClientNameFilter;
import dev.soaptrace.internal.observation.CurrentSpan;
import dev.soaptrace.internal.observation.JavaAgent;
import dev.soaptrace.internal.observation.Observer;
import dev.soaptrace.internal.observation.SoapTracingHandler;
import dev.soaptrace.internal.output.ExchangeFile;
import dev.soaptrace.internal.payload.PayloadRules;
import dev.soaptrace.internal.recording.CaptureSwitch;
import dev.soaptrace.internal.recording.Exclusions;
import dev.soaptrace.internal.recording.Instance;
import dev.soaptrace.internal.recording.Recorder;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.LenientBinding;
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

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.ws.client.core.WebServiceTemplate;

/**
 * Auto-configuration of what both sides share: masking, observations, the history and the
 * listeners.
 */
@AutoConfiguration
@ConditionalOnClass(WebServiceTemplate.class)
@ConditionalOnSwitch("soaptrace.enabled")
@EnableConfigurationProperties(SoapTraceProperties.class)
@Import(OutputConfiguration.class)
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
	Fields soapTraceFields(SoapTraceProperties properties) {
		return new Fields(properties.server().fields());
	}

	@Bean
	Destinations soapTraceDestinations(SoapTraceProperties properties, Fields fields,
			ConfigurableEnvironment environment) {
		StrayProperties.check(environment);
		HeaderKeys.check(environment);
		return new Destinations(properties.destinations(), properties.propagation(), fields);
	}

	@Bean
	PayloadRules soapTracePayloadRules(SoapTraceProperties properties, Fields fields, Gaps gaps,
			ConfigurableEnvironment environment) {
		try {
			return new PayloadRules(properties.payload(), properties.masking().mode(), fields, gaps::warn);
		}
		catch (BadPropertyException ex) {
			throw ex.withSourceIn(environment);
		}
	}

	@Bean
	Masker soapTraceMasker(SoapTraceProperties properties, Destinations destinations, PayloadRules payload,
			ObjectProvider<MaskingRule> rules, ConfigurableEnvironment environment) {
		SuspectRules.check(properties.masking(), environment);
		try {
			return new Masker(destinations.masking(properties.masking()), rules.orderedStream().toList(),
					payload.fieldSelectors());
		}
		catch (BadPropertyException ex) {
			throw ex.withSourceIn(environment);
		}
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

	@Bean
	Recorder soapTraceRecorder(SoapTraceProperties properties, Instance instance, Masker masker, PayloadRules payload,
			CaptureSwitch capture, ObjectProvider<ObservationRegistry> registry,
			ObjectProvider<ObservationConvention<?>> conventions, ObjectProvider<CurrentSpan> currentSpan,
			ObjectProvider<SoapExchangeListener> listeners) {
		Supplier<Observer> observer = LazyBeans
			.once(() -> new Observer(registry.getIfUnique(() -> ObservationRegistry.NOOP),
					conventions.orderedStream().toList(), currentSpan.getIfAvailable(() -> CurrentSpan.NONE)));
		return new Recorder(observer, instance, masker, properties.messages(), payload, capture,
				new Exclusions(properties.excludeOperations(), properties.excludeInfrastructure()),
				LazyBeans.all(listeners));
	}

	@Bean
	@Nullable PendingReplies soapTracePendingReplies(SoapTraceProperties properties) {
		return properties.asyncReplies().enabled() ? new PendingReplies(properties.asyncReplies()) : null;
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static DeclaredOperations soapTraceDeclaredOperations(ConfigurableListableBeanFactory beans) {
		return new DeclaredOperations(beans);
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static Gaps soapTraceGaps() {
		return new Gaps();
	}

	@Bean
	SmartInitializingSingleton soapTraceStartup(Recorder recorder, Gaps gaps, ApplicationContext context) {
		return () -> {
			recorder.findBeans();
			SpringWsInternals.check(gaps);
			SwitchedOffWarning.check(context);
		};
	}

	@Bean
	StartupSummary soapTraceStartupSummary(SoapTraceProperties properties, ConfigurableApplicationContext context) {
		return new StartupSummary(properties, context);
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(io.micrometer.tracing.Tracer.class)
	static class Tracing {

		@Bean
		SoapTracingHandler soapTracingHandler(BeanFactory beans) {
			return new SoapTracingHandler(beans);
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(
			name = { "io.micrometer.tracing.otel.bridge.OtelTracer", "io.opentelemetry.sdk.trace.SdkTracerProvider" })
	static class Agent {

		@Bean
		static JavaAgent soapTraceJavaAgent(ConfigurableListableBeanFactory beans) {
			return new JavaAgent(beans);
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
		MeterBinder soapTraceMetrics(ObjectProvider<ExchangeFile> file, ObjectProvider<PendingReplies> replies,
				SoapExchangeRepository repository) {
			return (registry) -> {
				file.ifAvailable(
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
				replies.ifAvailable(
						(pending) -> Gauge.builder("soaptrace.async.replies.pending", pending, PendingReplies::count)
							.description("Calls that wait for an asynchronous reply")
							.register(registry));
			};
		}

	}

}
