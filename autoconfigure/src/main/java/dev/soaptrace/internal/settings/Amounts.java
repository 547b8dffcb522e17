package dev.soaptrace.internal.settings;

import java.time.Duration;
import java.util.List;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.origin.Origin;
import org.springframework.core.env.Environment;
import org.springframework.util.unit.DataSize;

/**
 * Checks the numbers, durations and sizes that Boot has accepted against what was typed.
 * Several decide how much of the history is deleted, so none may be read as less than was
 * meant.
 */
public final class Amounts {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	private static final String RETENTION = "soaptrace.history.jdbc.retention";

	private static final String HISTORY_SIZE = "soaptrace.history.max-size";

	/** Nobody means a history of so few bytes that one exchange barely fits. */
	private static final long FEW_BYTES = 16_384;

	private Amounts() {
	}

	static boolean isOne(Class<?> type) {
		return type == int.class || type == long.class || type == Duration.class || type == DataSize.class;
	}

	static String formOf(Class<?> type) {
		if (type == Duration.class) {
			return "write a whole number and one of the units d, h, m for minutes or s, as in 180d for six months";
		}
		return (type == DataSize.class) ? "write a whole number and a unit, as in 16KB"
				: "write a whole number with nothing but digits and no leading zero, as in 100000";
	}

	/**
	 * Refuses an empty value that would put the default in place of a longer retention or
	 * a larger capacity, as a deployment's template does for a value that is not set.
	 */
	public static void checkNotWiped(Environment environment) {
		for (String property : List.of(RETENTION, "soaptrace.history.jdbc.capacity")) {
			Origin origin = Origins.wiping(property, environment);
			if (origin != null) {
				throw new BadPropertyException(property,
						"it is empty, and would put the default in place of what another source has set. Give it a value, or remove it",
						origin);
			}
		}
	}

	/**
	 * Checks a property.
	 * @param text its value, with placeholders resolved
	 * @param result what Boot has made of it
	 */
	static void check(ConfigurationProperty property, String text, Object result) {
		String name = property.getName().toString();
		Origin origin = Origins.of(property);
		if (property.getValue() instanceof Number number && wasRewritten(number, origin)) {
			throw new BadPropertyException(name, "YAML reads it as " + number + ". Please " + formOf(result.getClass()),
					origin);
		}
		if (name.equals(RETENTION) && text.matches("\\+?\\d+M")) {
			throw new BadPropertyException(name, "M would be read as minutes. Please " + formOf(Duration.class),
					origin);
		}
		if (name.equals(RETENTION) && text.matches("\\+?\\d+m")) {
			logger.warn(
					"{} is {}, which is minutes and not months: all older exchanges are deleted. Write 180d for six months, or PT{} if you mean minutes.",
					name, text, text.replace('m', 'M'));
		}
		if (name.equals(HISTORY_SIZE) && text.matches("\\d+") && ((DataSize) result).toBytes() < FEW_BYTES) {
			logger.warn("{} is {}, which is bytes, so nearly every exchange is dropped. Write {}MB for megabytes.",
					name, text, text);
		}
	}

	/**
	 * YAML reads 100.000 as a hundred, 0100 as octal and 1:30 as ninety. Only 1e6 and its
	 * kin are fractions that mean what they say.
	 */
	private static boolean wasRewritten(Number number, @Nullable Origin origin) {
		String typed = Origins.textAt(origin, ".yml", ".yaml");
		if (number instanceof Double || number instanceof Float) {
			return !typed.matches("\\d+(\\.\\d+)?[eE]\\+?\\d+\\b.*") || number.doubleValue() != number.longValue();
		}
		return typed.matches("(0\\d|\\d+:\\d).*");
	}

}
