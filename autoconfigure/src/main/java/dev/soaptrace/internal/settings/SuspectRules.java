package dev.soaptrace.internal.settings;

import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import org.springframework.boot.origin.Origin;
import org.springframework.core.env.Environment;

/**
 * Warns of masking rules that are valid but may mask nothing, because YAML, a properties
 * file or a shell seems to have altered them.
 */
public final class SuspectRules {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	/** What is left of \d{16}, of \w+ or of \b…\b. */
	private static final Pattern REMAINS = Pattern.compile("[dwsDWS]\\{\\d|(?<![a-z])[dws][+*]|^b.+b$");

	private static final Pattern SINGLE_BACKSLASH = Pattern.compile("(?<!\\\\)(?:\\\\\\\\)*\\\\[^\\\\u]");

	private static final Pattern WRAPPED = Pattern.compile("([\"'/]).+\\1|\\s.*|.*\\s");

	private static final Pattern NO_KEY = Pattern.compile("[\"',;#Ã]|\\$\\{|^\\[|^[^\\[]*]$");

	private static final String PREFIX = "soaptrace.masking.";

	private SuspectRules() {
	}

	public static void check(MaskingProperties masking, Environment environment) {
		each("patterns", masking.patterns(), environment, SuspectRules::flawOfPattern);
		each("keys", masking.keys(), environment,
				(key, origin) -> NO_KEY.matcher(key).find()
						? "That looks like several keys, or like quotes, a placeholder or a wrong encoding around one."
						: flawOfName(key));
		each("elements", masking.elements(), environment, (name, origin) -> flawOfName(name));
		each("attributes", masking.attributes(), environment, (name, origin) -> flawOfName(name));
		Stream.of("mode", "elements", "attributes", "headers", "keys", "patterns")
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
