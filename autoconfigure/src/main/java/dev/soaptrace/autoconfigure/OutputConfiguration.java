package dev.soaptrace.autoconfigure;

import javax.sql.DataSource;

import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.attach.Gaps;
import dev.soaptrace.internal.history.ExchangeQueue;
import dev.soaptrace.internal.history.History;
import dev.soaptrace.internal.history.InMemoryHistory;
import dev.soaptrace.internal.jdbc.JdbcHistory;
import dev.soaptrace.internal.output.ExchangeFile;
import dev.soaptrace.internal.output.ExchangeLogger;
import dev.soaptrace.internal.recording.CaptureSwitch;
import dev.soaptrace.internal.recording.Instance;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.HistoryProperties;
import dev.soaptrace.internal.settings.SoapTraceProperties;
import io.micrometer.observation.ObservationPredicate;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.context.annotation.Role;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Where finished exchanges go: the history, the log and the file.
 */
@Configuration(proxyBeanMethods = false)
class OutputConfiguration {

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static OutputCloser soapTraceOutputCloser(ApplicationContext context) {
		return new OutputCloser(context);
	}

	@Bean(destroyMethod = "")
	@ConditionalOnMissingBean
	SoapExchangeRepository soapExchangeRepository(SoapTraceProperties properties, Instance instance,
			CaptureSwitch capture, BeanFactory beans, OutputCloser closer) {
		HistoryProperties history = properties.history();
		if (history.store() == HistoryProperties.Store.MEMORY) {
			return new InMemoryHistory(history.capacity(), history.maxSize());
		}
		BadPropertyException.check(
				ClassUtils.isPresent("org.springframework.jdbc.core.JdbcTemplate", getClass().getClassLoader()),
				"soaptrace.history.store", "jdbc needs the dependency org.springframework:spring-jdbc");
		return closer.closeLast(new JdbcHistory(history, () -> beans.getBeanProvider(DataSource.class).getIfUnique(),
				instance.application(), capture), !StringUtils.hasText(history.jdbc().url()));
	}

	/** Starts after all other beans, and so after Flyway or Liquibase. */
	@Bean
	SmartInitializingSingleton soapTraceHistoryStartup(SoapExchangeRepository repository,
			SoapTraceProperties properties, Gaps gaps) {
		return () -> {
			History history = History.of(repository);
			history.start();
			boolean wanted = properties.history().store() == HistoryProperties.Store.JDBC;
			if (wanted && history.status() == null) {
				gaps.warn(
						"soaptrace.history.store is jdbc, but the application's own SoapExchangeRepository bean is used.");
			}
			else if (!wanted && StringUtils.hasText(properties.history().jdbc().url())) {
				gaps.warn("soaptrace.history.jdbc.url is not used. Set soaptrace.history.store to jdbc.");
			}
		};
	}

	/**
	 * Where the application observes its DataSource, our writes would each be a trace.
	 */
	@Bean
	@Fallback
	@ConditionalOnProperty(name = "soaptrace.history.store", havingValue = "jdbc")
	static ObservationPredicate soapTraceUnobservedWrites() {
		return (name, context) -> !ExchangeQueue.isWriting();
	}

	@Bean
	@Order(0)
	@Fallback
	SoapExchangeListener soapTraceHistoryListener(SoapExchangeRepository history) {
		return history::add;
	}

	@Bean
	@Order(0)
	@Fallback
	ExchangeLogger soapTraceLogger(SoapTraceProperties properties, Environment environment) {
		return new ExchangeLogger(properties.logging(), environment);
	}

	@Bean(destroyMethod = "")
	@Order(0)
	@Fallback
	@Nullable ExchangeFile soapTraceFile(SoapTraceProperties properties, OutputCloser closer) {
		ExchangeFile file = ExchangeFile.open(properties.file());
		return (file != null) ? closer.closeLast(file, false) : null;
	}

}
