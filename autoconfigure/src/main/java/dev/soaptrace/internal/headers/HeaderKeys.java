package dev.soaptrace.internal.headers;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.soaptrace.internal.settings.BadPropertyException;

import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;

/**
 * Checks header names as they were written. Boot drops characters from a map key that it
 * does not expect there, so {@code X Api} would otherwise be sent as {@code XApi}.
 */
public final class HeaderKeys {

	private static final Pattern KEY = Pattern.compile("soaptrace\\.destinations\\..+?\\.transport[-_]?headers\\.(.*)",
			Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

	private HeaderKeys() {
	}

	public static void check(ConfigurableEnvironment environment) {
		for (org.springframework.core.env.PropertySource<?> source : environment.getPropertySources()) {
			if (source instanceof EnumerablePropertySource<?> enumerable) {
				for (String property : enumerable.getPropertyNames()) {
					Matcher key = KEY.matcher(property);
					BadPropertyException.check(!key.matches() || key.group(1).matches("[\\w.-]+|\\[.+]"), property,
							"a header name holds letters, digits, '-', '_' and '.'; write one with other legal characters in brackets");
				}
			}
		}
	}

}
