package dev.soaptrace.internal.observation;

import java.util.List;
import java.util.stream.Stream;

import io.micrometer.tracing.exporter.SpanReporter;
import io.opentelemetry.api.GlobalOpenTelemetry;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.SpringBootVersion;
import org.springframework.util.ClassUtils;

/**
 * Hands Boot's spans to OpenTelemetry's Java agent, where one runs and Boot has no
 * exporter. The starter brings Boot's tracer along. Left alone, that tracer would put
 * spans that nobody exports between the agent's, and drop the agent's below those that it
 * does not sample.
 */
public final class JavaAgent implements BeanPostProcessor {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	/**
	 * Asking for the current context would fix its storage, which an application without
	 * an agent may still want to wrap.
	 */
	private static final boolean ATTACHED = ClassUtils.isPresent(
			"io.opentelemetry.javaagent.shaded.io.opentelemetry.context.Context", ClassLoader.getPlatformClassLoader());

	private final ConfigurableListableBeanFactory beans;

	public JavaAgent(ConfigurableListableBeanFactory beans) {
		this.beans = beans;
	}

	/**
	 * Asking for the global instance would fix it for an application without an agent.
	 */
	static boolean isRunning() {
		return ATTACHED && Context.current().getClass().getName().contains(".javaagent.");
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String name) {
		if (!"otelTracer".equals(name) || !(bean instanceof io.opentelemetry.api.trace.Tracer) || !isRunning()) {
			return bean;
		}
		if (exportsByItself()) {
			logger.info(
					"SOAP spans go to the OpenTelemetry agent. Boot's other spans go where the application sends them.");
			return bean;
		}
		logger.info("SOAP spans and Boot's other spans go to the OpenTelemetry agent, which also decides on sampling.");
		return GlobalOpenTelemetry.getTracer("org.springframework.boot", SpringBootVersion.getVersion());
	}

	private boolean exportsByItself() {
		return !namesOf(SpanExporter.class).isEmpty() || !namesOf(SpanReporter.class).isEmpty()
				|| Stream.of(SpanProcessor.class, SdkTracerProvider.class, OpenTelemetry.class)
					.flatMap((type) -> namesOf(type).stream())
					.anyMatch((name) -> !isBoots(name));
	}

	private List<String> namesOf(Class<?> type) {
		return List.of(this.beans.getBeanNamesForType(type, true, false));
	}

	private boolean isBoots(String name) {
		String factory = this.beans.containsBeanDefinition(name)
				? this.beans.getBeanDefinition(name).getFactoryBeanName() : null;
		return factory != null && factory.startsWith("org.springframework.boot.");
	}

}
