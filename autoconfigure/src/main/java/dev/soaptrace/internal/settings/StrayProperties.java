package dev.soaptrace.internal.settings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.UnboundConfigurationPropertiesException;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * Finds the names that were meant for us and that Boot ignores without a word: unknown
 * ones in the environment and in system properties, and ours under another prefix.
 */
public final class StrayProperties {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	/** What Kubernetes and Docker set for a service whose name starts like ours. */
	private static final Pattern SERVICE_LINK = Pattern
		.compile("\\w+_(PORT(_\\d+_(TCP|UDP|SCTP)\\w*)?|SERVICE_(HOST|PORT\\w*))");

	private StrayProperties() {
	}

	/**
	 * Stops the start for a name that is surely a mistake, and warns of any other.
	 */
	public static void check(ConfigurableEnvironment environment) {
		for (PropertySource<?> source : environment.getPropertySources()) {
			if (source instanceof EnumerablePropertySource<?> enumerable) {
				Arrays.stream(enumerable.getPropertyNames())
					.filter((name) -> KnownProperties.letters(name).contains("soaptrace")
							&& !SERVICE_LINK.matcher(name).matches())
					.forEach((name) -> check(name, source, environment));
			}
		}
	}

	private static void check(String name, PropertySource<?> source, ConfigurableEnvironment environment) {
		boolean underOurPrefix = name.toLowerCase(Locale.ROOT).matches("soap-?trace[._].*");
		// Boot checks our prefix in every other source.
		if (underOurPrefix && (!isSystems(source) || binds(name, source, environment))) {
			return;
		}
		Optional<String> meant = KnownProperties.meantBy(name);
		if ((!underOurPrefix && meant.isEmpty()) || isAPlaceholder(name, environment)) {
			return;
		}
		String letters = KnownProperties.letters(name);
		boolean masking = letters.startsWith("soaptracemasking");
		if (meant.isPresent() || masking || letters.matches("soaptrace(destinations|serverfields|payload).+")) {
			String advice = meant.map((known) -> "Did you mean '" + spelledFor(source, known) + "'?")
				.orElse(masking ? "There are " + KnownProperties.below("soaptrace.masking") + "."
						: "In the environment, leave out the hyphens of a name, as in TRANSPORTHEADERS.");
			throw new BadPropertyException(name, "it is unknown. " + advice, PropertySourceOrigin.get(source, name));
		}
		logger.warn("'{}' in {} is no property of soaptrace, and is ignored.", name, source.getName());
	}

	private static boolean isSystems(PropertySource<?> source) {
		return Set
			.of(StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME,
					StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME)
			.contains(source.getName());
	}

	/** An application may name a variable as it likes, and refer to it from a file. */
	private static boolean isAPlaceholder(String name, ConfigurableEnvironment environment) {
		Pattern reference = Pattern.compile("\\$\\{" + Pattern.quote(name) + "[:}]");
		return environment.getPropertySources()
			.stream()
			.anyMatch((source) -> source instanceof EnumerablePropertySource<?> enumerable && Arrays
				.stream(enumerable.getPropertyNames())
				.anyMatch((key) -> source.getProperty(key) instanceof String value && reference.matcher(value).find()));
	}

	private static String spelledFor(PropertySource<?> source, String property) {
		return (source instanceof SystemEnvironmentPropertySource)
				? property.replace("-", "").replace('.', '_').toUpperCase(Locale.ROOT) : property;
	}

	/** Boot has many spellings for a name, so the one sure test is to let it bind. */
	private static boolean binds(String name, PropertySource<?> source, ConfigurableEnvironment environment) {
		Map<String, Object> entry = Map.of(name, Objects.requireNonNullElse(source.getProperty(name), ""));
		List<PropertySource<?>> sources = new ArrayList<>();
		sources.add((source instanceof SystemEnvironmentPropertySource)
				? new SystemEnvironmentPropertySource(source.getName(), entry)
				: new MapPropertySource(source.getName(), entry));
		environment.getPropertySources()
			.stream()
			.filter((other) -> !isSystems(other)
					&& !ConfigurationPropertySources.isAttachedConfigurationPropertySource(other))
			.forEach(sources::add);
		Watcher watcher = new Watcher(sources.get(0));
		new Binder(ConfigurationPropertySources.from(sources)).bind(KnownProperties.ROOT,
				Bindable.of(SoapTraceProperties.class), watcher);
		return watcher.used;
	}

	/**
	 * Tells whether a binding has read from a source.
	 */
	private static final class Watcher implements BindHandler {

		private final PropertySource<?> source;

		private boolean used;

		Watcher(PropertySource<?> source) {
			this.source = source;
		}

		@Override
		public @Nullable Object onFailure(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
				Exception error) {
			// A list entry such as [1] fails to bind without [0], which may be in another
			// source. Its name is still valid, so it counts as used.
			this.used |= error instanceof UnboundConfigurationPropertiesException unbound
					&& unbound.getUnboundProperties().stream().anyMatch(this::isFromSource);
			onFinish(name, target, context, null);
			return null;
		}

		@Override
		public void onFinish(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
				@Nullable Object result) {
			this.used |= isFromSource(context.getConfigurationProperty());
		}

		private boolean isFromSource(@Nullable ConfigurationProperty property) {
			return property != null && property.getSource() != null
					&& property.getSource().getUnderlyingSource() == this.source;
		}

	}

}
