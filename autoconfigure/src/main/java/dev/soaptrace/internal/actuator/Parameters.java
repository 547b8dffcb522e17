package dev.soaptrace.internal.actuator;

import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;

import dev.soaptrace.internal.recording.Texts;

import org.springframework.boot.convert.DurationStyle;
import org.springframework.util.Assert;
import org.springframework.util.ObjectUtils;

/**
 * Parses the parameters of a request. A bad one is an {@link IllegalArgumentException}
 * that names it.
 */
final class Parameters {

	private Parameters() {
	}

	static <E extends Enum<E>> E constant(String name, String value, Class<E> type) {
		try {
			return ObjectUtils.caseInsensitiveValueOf(type.getEnumConstants(), value.strip());
		}
		catch (IllegalArgumentException ex) {
			throw bad(name, value, "one of " + Arrays.toString(type.getEnumConstants()));
		}
	}

	static Duration duration(String name, String value) {
		try {
			Duration duration = DurationStyle.detectAndParse(value.strip().toLowerCase(Locale.ROOT));
			Assert.isTrue(!duration.isNegative(), "negative");
			return duration;
		}
		catch (IllegalArgumentException ex) {
			throw bad(name, value, "a duration such as 250ms or 10m");
		}
	}

	static long count(String name, String value) {
		if (!value.strip().matches("\\d{1,18}")) {
			throw bad(name, value, "a whole number, zero or more");
		}
		return Long.parseLong(value.strip());
	}

	private static IllegalArgumentException bad(String name, String value, String expected) {
		return new IllegalArgumentException(
				"Invalid value '" + Texts.cut(value, 64) + "' for '" + name + "': expected " + expected);
	}

}
