package dev.soaptrace.internal.settings;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/**
 * Checks the names in our maps as they were written. Boot drops characters from a key
 * that it does not expect there, so {@code X Api} would be sent as {@code XApi}, and it
 * drops a key that has nothing below it.
 */
public final class MapKeys {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.DOTALL;

	private static final Pattern HEADER = Pattern
		.compile("soaptrace\\.destinations\\..+?\\.transport[-_]?headers\\.(.*)", FLAGS);

	/** The map, and its key in brackets or without. */
	private static final Pattern ENTRY = Pattern.compile(
			"soaptrace\\.(payload\\.fields|payload\\.failures|server\\.fields|destinations)(?:\\.?\\[([^]]*)]|\\.([^.\\[]*))(.*)",
			FLAGS);

	private MapKeys() {
	}

	public static void check(PayloadProperties payload, ConfigurableEnvironment environment) {
		Set<String> warned = new HashSet<>();
		Map<String, String> spellings = new HashMap<>();
		for (PropertySource<?> source : environment.getPropertySources()) {
			if (source instanceof EnumerablePropertySource<?> enumerable) {

				for (String property : enumerable.getPropertyNames()) {
					Matcher header = HEADER.matcher(property);
					BadPropertyException.check(!header.matches() || header.group(1).matches("[\\w.-]+|\\[.+]"),
							property,
							"a header name holds letters, digits, '-', '_' and '.'; write one with other legal characters in brackets");
					Matcher entry = ENTRY.matcher(property);
					String flaw = entry.matches() ? flawOf(entry, payload, spellings) : null;
					if (flaw != null && entry.group(1).toLowerCase(Locale.ROOT).startsWith("payload")) {
						throw new BadPropertyException(property, flaw, PropertySourceOrigin.get(source, property));
					}
					// Such a destination or field works, under another name.
					if (flaw != null && warned.add(flaw)) {
						logger.warn("In {}, {}.", property, flaw);
					}
				}
			}
		}
	}

	/**
	 * What is wrong with a key.
	 * @param spellings the keys so far, by the form in which Boot compares them
	 */
	private static @Nullable String flawOf(Matcher entry, PayloadProperties payload, Map<String, String> spellings) {
		String map = entry.group(1).toLowerCase(Locale.ROOT);
		boolean inBrackets = entry.group(2) != null;
		String key = entry.group(inBrackets ? 2 : 3);
		if (inBrackets && key.matches("true|false")) {
			return "YAML reads the names no, yes, on and off as booleans. Put the name in quotes";
		}
		if (!inBrackets && !key.matches("[\\w-]*[a-zA-Z\\d][\\w-]*")) {
			return "Boot drops characters from the name '" + key + "'. Use only a to z, digits, '-' and '_'";
		}
		String other = inBrackets ? null
				: spellings.putIfAbsent(map + "." + key.replaceAll("[-_]", "").toLowerCase(Locale.ROOT), key);
		if (other != null && !other.equals(key)) {
			return "Boot takes '" + other + "' and '" + key + "' for one name. Rename one of them";
		}
		return (map.equals("payload.fields") && !payload.fields().containsKey(key))
				? "write a name without dots, and its selectors, such as order: [orderId]" : null;
	}

}
