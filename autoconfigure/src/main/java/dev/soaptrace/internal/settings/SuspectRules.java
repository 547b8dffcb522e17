package dev.soaptrace.internal.settings;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import org.springframework.boot.origin.Origin;
import org.springframework.core.env.Environment;

/**
 * Finds masking and payload rules that are valid but may do nothing, because YAML, a
 * properties file or a shell has altered them. Where that is certain it stops the start,
 * and otherwise it warns.
 */
public final class SuspectRules {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	/** What is left of \d{16}, of \w+ or of \b…\b. */
	private static final Pattern REMAINS = Pattern.compile("[dwsDWS]\\{\\d|(?<![a-z])[dws][+*]|^b.+b$");

	private static final Pattern SINGLE_BACKSLASH = Pattern.compile("(?<!\\\\)(?:\\\\\\\\)*\\\\[^\\\\u]");

	private static final Pattern WRAPPED = Pattern.compile("([\"'/]).+\\1|\\s.*|.*\\s");

	private static final Pattern NO_KEY = Pattern.compile("[\"',;#Ã]|\\$\\{|^\\[|^[^\\[]*]$");

	/** What YAML makes of a word or a number. */
	private static final Pattern REWRITTEN = Pattern.compile("|true|false|-?(?:\\d[\\d.E-]*|Infinity)|NaN");

	/** One of those as it was typed, if it is all of its entry. */
	private static final Pattern UNQUOTED = Pattern.compile("([\\w.:~+-]+)\\s*(?:$|[]}#,])");

	private static final String PREFIX = "soaptrace.masking.";

	private SuspectRules() {
	}

	public static void check(PayloadProperties payload, Environment environment) {
		payload.fields()
			.forEach((name, selectors) -> checkAsTyped(below("fields", name), selectors, String::equals, environment));
		payload.failures().forEach((name, rule) -> {
			String prefix = below("failures", name);
			checkAsTyped(prefix + ".when", Stream.ofNullable(rule.when()).toList(), String::equals, environment);
			checkAsTyped(prefix + ".reason", Stream.ofNullable(rule.reason()).toList(), String::equals, environment);
			checkAsTyped(prefix + ".operations", rule.operations(), String::equals, environment);
			BiPredicate<String, String> same = (typed, read) -> FailureProperties.comparable(typed)
				.equals(FailureProperties.comparable(read));
			checkAsTyped(prefix + ".is", rule.is(), same, environment);
			checkAsTyped(prefix + ".is-not", rule.isNot(), same, environment);
			if (rule.is().isEmpty() && rule.isNot().isEmpty()) {
				checkNotEmpty(prefix + ".is", environment);
				checkNotEmpty(prefix + ".is-not", environment);
			}
		});
	}

	private static String below(String map, String name) {
		return "soaptrace.payload." + map + (name.matches("[\\w-]+") ? "." + name : "[" + name + "]");
	}

	/** YAML reads 051 as 41, 12:30 as 750 and no as false. */
	private static void checkAsTyped(String property, List<String> entries, BiPredicate<String, String> same,
			Environment environment) {
		for (int i = 0; i < entries.size(); i++) {
			if (!REWRITTEN.matcher(entries.get(i)).matches()) {
				continue;
			}
			Origin origin = Origins.of(property + "[" + i + "]", environment);
			Matcher typed = UNQUOTED.matcher(Origins.textAt(origin, ".yml", ".yaml"));
			// What Boot has split at its commas was a text to YAML.
			boolean split = i > 0 && Objects.equals(origin, Origins.of(property + "[0]", environment));
			if (!split && typed.lookingAt() && !same.test(typed.group(1), entries.get(i))) {
				throw new BadPropertyException(property, "YAML reads " + typed.group(1) + " as '" + entries.get(i)
						+ "'. Write \"" + typed.group(1) + "\", in quotes", origin);
			}
		}
	}

	/** The rule would take every value for a failure. */
	private static void checkNotEmpty(String property, Environment environment) {
		Origin origin = Origins.of(property, environment);
		if (origin != null && !Origins.textAt(origin, ".yml", ".yaml").startsWith("[")) {
			throw new BadPropertyException(property,
					"it is empty. Write [\"\"] for a blank element, which in a properties file is an empty entry [0], or leave it out if any value is a failure",
					origin);
		}
	}

	public static void check(MaskingProperties masking, Environment environment) {
		each("patterns", masking.patterns(), environment, SuspectRules::flawOfPattern);
		each("keys", masking.keys(), environment,
				(key, origin) -> NO_KEY.matcher(key).find()
						? "That looks like several keys, or like quotes, a placeholder or a wrong encoding around one."
						: key.matches("[@{].*|[^:]*/[^:]*")
								? "A key is no path. An element is named in " + PREFIX + "elements." : flawOfName(key));
		each("elements", masking.elements(), environment, (name, origin) -> flawOfName(name));
		each("attributes", masking.attributes(), environment, (name, origin) -> flawOfName(name));
		Stream.of("mode", "reasons", "elements", "attributes", "headers", "keys", "patterns")
			.forEach((property) -> checkNotWiped(PREFIX + property, environment));
	}

	private static void each(String property, List<String> entries, Environment environment,
			BiFunction<String, @Nullable Origin, @Nullable String> flaws) {
		for (int i = 0; i < entries.size(); i++) {
			String name = PREFIX + property + "[" + i + "]";
			Origin origin = Origins.of(name, environment);
			String flaw = flaws.apply(entries.get(i), origin);
			if (flaw != null) {
				logger.warn("{} from {} reads '{}', and may mask nothing. {}", name, origin, entries.get(i), flaw);
			}
		}
	}

	private static @Nullable String flawOfPattern(String pattern, @Nullable Origin origin) {
		if (pattern.indexOf('\b') >= 0 || (pattern.indexOf('\\') < 0 && REMAINS.matcher(pattern).find())
				|| SINGLE_BACKSLASH.matcher(Origins.textAt(origin, ".properties")).find()) {
			return "It seems to have lost its backslashes: a .properties file, double quotes in YAML and a shell all eat a single one. Write \\\\d for \\d there, or use single quotes in YAML.";
		}
		return WRAPPED.matcher(pattern).matches() ? "The quotes, slashes or spaces around it are part of the pattern."
				: null;
	}

	private static @Nullable String flawOfName(String name) {
		return (name.equals("true") || name.equals("false"))
				? "YAML reads no, yes, on and off as booleans. Put the name in quotes." : null;
	}

	/** An environment variable that is set but empty would switch strict mode off. */
	private static void checkNotWiped(String property, Environment environment) {
		Origin origin = Origins.wiping(property, environment);
		if (origin != null) {
			logger.warn("{} from {} is empty, and so switches off what another source has set for it.", property,
					origin);
		}
	}

}
