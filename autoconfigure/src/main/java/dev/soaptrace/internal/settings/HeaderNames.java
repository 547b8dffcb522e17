package dev.soaptrace.internal.settings;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.LinkedCaseInsensitiveMap;
import org.springframework.util.StringUtils;

/**
 * Restores the name of a header that was set in an environment variable. Boot binds
 * {@code …_X_API_KEY} to the map key {@code x.api.key}, where {@code X-Api-Key} was
 * meant.
 */
final class HeaderNames {

	private HeaderNames() {
	}

	static Map<String, Object> restore(ConfigurationPropertyName map, Map<?, ?> headers,
			Iterable<ConfigurationPropertySource> sources) {
		Map<String, Object> restored = new LinkedCaseInsensitiveMap<>(Locale.ROOT);
		// The environment comes before the files, so its value wins.
		headers.forEach((key, value) -> restored.putIfAbsent(
				isFromEnvironment(map, key.toString(), sources) ? hyphenate(key.toString()) : key.toString(), value));
		return restored;
	}

	private static boolean isFromEnvironment(ConfigurationPropertyName map, String key,
			Iterable<ConfigurationPropertySource> sources) {
		ConfigurationPropertyName name = ConfigurationPropertyName.ofIfValid(map + "." + key);
		for (ConfigurationPropertySource source : sources) {
			if (name != null && source.getConfigurationProperty(name) != null) {
				return source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource
						&& key.matches("[a-z\\d.]+");
			}
		}
		return false;
	}

	private static String hyphenate(String key) {
		return Arrays.stream(key.split("\\.")).map(StringUtils::capitalize).collect(Collectors.joining("-"));
	}

}
