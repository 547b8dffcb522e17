package dev.soaptrace.autoconfigure;

import java.util.List;

import javax.sql.DataSource;

import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.history.ExchangeQueue;
import dev.soaptrace.internal.history.History;
import dev.soaptrace.internal.history.InMemoryHistory;
import dev.soaptrace.internal.inventory.Hooks;
import dev.soaptrace.internal.jdbc.JdbcHistory;
import dev.soaptrace.internal.output.ExchangeFile;
import dev.soaptrace.internal.output.ExchangeLogger;
import dev.soaptrace.internal.recording.CaptureSwitch;
import dev.soaptrace.internal.recording.Instance;
import dev.soaptrace.internal.settings.Amounts;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.HistoryProperties;
import dev.soaptrace.internal.settings.LogFormats;
import dev.soaptrace.internal.settings.SoapTraceProperties;
import io.micrometer.observation.ObservationPredicate;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.context.annotation.Role;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Where finished exchanges go: the history, the log and the file.
 */
@Configuration(proxyBeanMethods = false)
class OutputConfiguration {

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static OutputCloser soapTraceOutputCloser(Hooks soapTraceHooks) {
		return new OutputCloser(soapTraceHooks.context);
	}

	@Bean(destroyMethod = "")
	@ConditionalOnMissingBean
	SoapExchangeRepository soapExchangeRepository(SoapTraceProperties properties, Instance soapTraceInstance,
			CaptureSwitch soapTraceCaptureSwitch, Hooks soapTraceHooks, OutputCloser soapTraceOutputCloser) {
		HistoryProperties history = properties.history();
		if (history.store() == HistoryProperties.Store.MEMORY) {
			if (StringUtils.hasText(history.jdbc().url()) || StringUtils.hasText(history.jdbc().dataSource())) {
				soapTraceHooks.gaps.warn(
						"soaptrace.history.jdbc." + (StringUtils.hasText(history.jdbc().url()) ? "url" : "data-source")
								+ " is not used. Set soaptrace.history.store to jdbc.");
			}
			return new InMemoryHistory(history.capacity(), history.maxSize());
		}
		BadPropertyException.check(
				ClassUtils.isPresent("org.springframework.jdbc.core.JdbcTemplate", getClass().getClassLoader()),
				"soaptrace.history.store", "jdbc needs the dependency org.springframework:spring-jdbc");
		Amounts.checkNotWiped(soapTraceHooks.context.getEnvironment());
		return soapTraceOutputCloser.closeLast(
				new JdbcHistory(history, () -> dataSource(history.jdbc().dataSource(), soapTraceHooks.beans),
						soapTraceInstance.application(), soapTraceCaptureSwitch),
				!StringUtils.hasText(history.jdbc().url()));
	}

	private static @Nullable DataSource dataSource(@Nullable String name, ListableBeanFactory beans) {
		if (!StringUtils.hasText(name)) {
			return beans.getBeanProvider(DataSource.class).getIfUnique();
		}
		if (!beans.containsBean(name.strip()) || !(beans.getBean(name.strip()) instanceof DataSource named)) {
			throw new BadPropertyException("soaptrace.history.jdbc.data-source",
					"there is no DataSource bean '" + name + "'. There are " + List
						.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, DataSource.class, true, false)));
		}
		return named;
	}

	/**
	 * Starts after all other beans. It has no condition, which Spring AOT would decide
	 * before the store is chosen.
	 */
	@Bean
	SmartInitializingSingleton soapTraceHistoryStartup(SoapExchangeRepository repository,
			SoapTraceProperties properties, Hooks soapTraceHooks) {
		return () -> {
			if (repository instanceof History history) {
				history.start();
			}
			else if (properties.history().store() == HistoryProperties.Store.JDBC) {
				soapTraceHooks.gaps.warn(
						"soaptrace.history.store is jdbc, but the application's own SoapExchangeRepository bean is used.");
			}
		};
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
		return new ExchangeLogger(properties.logging(), new LogFormats(environment));
	}

	@Bean(destroyMethod = "")
	@Order(0)
	@Fallback
	@Nullable ExchangeFile soapTraceFile(SoapTraceProperties properties, OutputCloser soapTraceOutputCloser) {
		ExchangeFile file = ExchangeFile.open(properties.file());
		return (file != null) ? soapTraceOutputCloser.closeLast(file, false) : null;
	}

	@Configuration(proxyBeanMethods = false)
	@Conditional(OnDatabase.class)
	static class InDatabase {

		/**
		 * Has Boot run Flyway, Liquibase and the application's scripts before the history
		 * starts, even if they are lazy: Flyway refuses a schema that has tables of
		 * others. The bean does nothing, and is of a type that is never lazy.
		 */
		@Bean
		@DependsOnDatabaseInitialization
		static SmartInitializingSingleton soapTraceAfterMigrations() {
			return () -> {
			};
		}

		/**
		 * Where the application observes its DataSource, our writes would each be a
		 * trace.
		 */
		@Bean
		@Fallback
		static ObservationPredicate soapTraceUnobservedWrites() {
			return (name, context) -> !ExchangeQueue.isWriting();
		}

	}

	/**
	 * Takes each spelling that the binding takes. Boot's own condition would miss one
	 * with a trailing space.
	 */
	static class OnDatabase implements Condition {

		@Override
		public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
			String store = context.getEnvironment().getProperty("soaptrace.history.store", "");
			return "jdbc".equalsIgnoreCase(store.replaceAll("[\\W_]", ""));
		}

	}

}
