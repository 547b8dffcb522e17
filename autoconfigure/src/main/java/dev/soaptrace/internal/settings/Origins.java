package dev.soaptrace.internal.settings;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginProvider;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.Environment;

/**
 * Finds where the entry of a list was written. Boot takes a list whole from the first
 * source that has any of it.
 */
public final class Origins {

	private Origins() {
	}

	/**
	 * The origin of a property, or of an entry such as
	 * {@code soaptrace.masking.elements[1]}.
	 */
	public static @Nullable Origin of(String property, Environment environment) {
		ConfigurationPropertyName name = ConfigurationPropertyName.adapt(property, '.');
		List<ConfigurationPropertyName> forms = name.isLastElementIndexed() ? List.of(name.getParent(), name)
				: List.of(name);
		for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
			for (ConfigurationPropertyName form : forms) {
				ConfigurationProperty found = source.getConfigurationProperty(form);
				if (found != null) {
					return of(found);
				}
			}
		}
		return null;
	}

	/**
	 * The origin of the first property at or below a name.
	 */
	static @Nullable Origin below(ConfigurationPropertyName name, Iterable<ConfigurationPropertySource> sources) {
		for (ConfigurationPropertySource source : sources) {
			ConfigurationProperty found = source.getConfigurationProperty(name);
			if (found == null && source instanceof IterableConfigurationPropertySource names) {
				found = names.stream()
					.filter(name::isAncestorOf)
					.findFirst()
					.map(source::getConfigurationProperty)
					.orElse(null);
			}
			if (found != null) {
				return of(found);
			}
		}
		return null;
	}

	/**
	 * The origin of an empty value that overrides one from another source, if there is
	 * such a one.
	 */
	static @Nullable Origin wiping(String property, Environment environment) {
		ConfigurationPropertyName name = ConfigurationPropertyName.of(property);
		ConfigurationProperty empty = null;
		for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
			ConfigurationProperty found = source.getConfigurationProperty(name);
			found = (found != null) ? found : source.getConfigurationProperty(name.append("[0]"));
			if (found != null && !environment.resolvePlaceholders(found.getValue().toString()).isBlank()) {
				return (empty != null) ? empty.getOrigin() : null;
			}
			empty = (empty != null) ? empty : found;
		}
		return null;
	}

	static @Nullable Origin of(ConfigurationProperty property) {
		return (property.getOrigin() instanceof OriginProvider wrapper && wrapper.getOrigin() != null)
				? wrapper.getOrigin() : property.getOrigin();
	}

	/**
	 * A value as it was typed, with the rest of its line.
	 * @param extensions those of the files that are of interest
	 * @return nothing, if it comes from no such file or that cannot be read
	 */
	static String textAt(@Nullable Origin origin, String... extensions) {
		if (!(origin instanceof TextResourceOrigin text) || text.getResource() == null || text.getLocation() == null
				|| Arrays.stream(extensions).noneMatch(String.valueOf(text.getResource().getFilename())::endsWith)) {
			return "";
		}
		try {
			String line = text.getResource()
				.getContentAsString(StandardCharsets.UTF_8)
				.lines()
				.skip(text.getLocation().getLine())
				.findFirst()
				.orElse("");
			return line.substring(Math.min(text.getLocation().getColumn(), line.length()));
		}
		catch (IOException ex) {
			// The value itself may still tell.
			return "";
		}
	}

}
