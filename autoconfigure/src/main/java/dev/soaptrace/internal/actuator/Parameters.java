package dev.soaptrace.internal.actuator;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.internal.recording.Texts;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.convert.DurationStyle;
import org.springframework.util.CollectionUtils;
import org.springframework.util.ObjectUtils;

/**
 * Parses the parameters of a request. A bad one is an {@link InvalidException} that names
 * it. One that is blank counts as absent.
 */
final class Parameters {

	private static final int MAX_WORDS = 16;

	private static final Pattern WORD = Pattern.compile("\\S+", Pattern.UNICODE_CHARACTER_CLASS);

	/** An offset whose plus sign was not encoded, and so arrives as a space. */
	private static final Pattern SPACE_FOR_PLUS = Pattern.compile("(T.*\\d) (\\d\\d(:\\d\\d)?)$");

	private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder().parseCaseInsensitive()
		.append(DateTimeFormatter.ISO_LOCAL_DATE)
		.appendPattern("['T'")
		.append(DateTimeFormatter.ISO_LOCAL_TIME)
		.appendPattern("[XXX][X]]")
		.parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
		.parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
		.toFormatter(Locale.ROOT)
		.withResolverStyle(ResolverStyle.STRICT);

	private Parameters() {
	}

	/**
	 * Free text. It is taken as an object, because the actuator would join the values of
	 * a repeated parameter with commas, and that text would find nothing.
	 */
	static @Nullable String text(String name, @Nullable Object value) {
		List<String> texts = all(value);
		if (texts.size() > 1) {
			throw new InvalidException(name, String.join(",", texts), "one value");
		}
		return CollectionUtils.firstElement(texts);
	}

	private static List<String> all(@Nullable Object value) {
		Stream<?> values = (value instanceof Collection<?> repeated) ? repeated.stream() : Stream.ofNullable(value);
		return values.map((each) -> each.toString().strip()).filter((text) -> !text.isEmpty()).toList();
	}

	static <E extends Enum<E>> @Nullable E constant(String name, @Nullable String value, Class<E> type) {
		return parse(name, value, "one of " + Arrays.toString(type.getEnumConstants()),
				(text) -> ObjectUtils.caseInsensitiveValueOf(type.getEnumConstants(), text));
	}

	static Set<Outcome> outcomes(String name, @Nullable String value) {
		return Objects.requireNonNullElse(parse(name, value, "one of [SUCCESS, FAULT, ERROR, FAILED]",
				(text) -> text.equalsIgnoreCase("failed") ? Set.of(Outcome.FAULT, Outcome.ERROR)
						: Set.of(ObjectUtils.caseInsensitiveValueOf(Outcome.values(), text))),
				Set.of());
	}

	static @Nullable Duration duration(String name, @Nullable String value) {
		return parse(name, value, "a duration such as 250ms or 10m", (text) -> {
			Duration duration = DurationStyle.detectAndParse(text.toLowerCase(Locale.ROOT));
			return duration.isNegative() ? null : duration;
		});
	}

	/**
	 * A duration above zero.
	 */
	static @Nullable Duration duration(String name, @Nullable String value, Duration longest) {
		Duration duration = duration(name, value);
		if (value != null && duration != null && (duration.isZero() || duration.compareTo(longest) > 0)) {
			throw new InvalidException(name, value, "more than zero, and at most " + longest.toHours() + "h");
		}
		return duration;
	}

	static int count(String name, @Nullable String value, int absent) {
		return Objects.requireNonNullElse(parse(name, value, "a whole number, zero or more",
				(text) -> text.matches("\\d{1,18}") ? (int) Math.min(Long.parseLong(text), Integer.MAX_VALUE) : null),
				absent);
	}

	/**
	 * A date or a time. Without an offset it is in UTC.
	 */
	static @Nullable Instant instant(String name, @Nullable String value) {
		return parse(name, value, "an ISO-8601 time such as 2026-03-14T09:30:00Z", (text) -> text.matches("\\d{4}-.*")
				? OffsetDateTime.parse(SPACE_FOR_PLUS.matcher(text).replaceFirst("$1+$2"), TIME).toInstant() : null);
	}

	/**
	 * Fields, from a parameter that may be repeated.
	 */
	static Map<String, String> fields(String name, @Nullable Object values) {
		Map<String, String> fields = new HashMap<>();
		for (String value : all(values)) {
			String[] parts = value.split(":", 2);
			if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
				throw new InvalidException(name, value, "a name and a value, as in order:4711");
			}
			if (fields.put(parts[0].strip(), parts[1].strip()) != null) {
				throw new InvalidException(name, value, "each field once");
			}
		}
		return fields;
	}

	/**
	 * Words, from a parameter that may be repeated.
	 */
	static List<String> words(String name, @Nullable Object values) {
		String text = String.join(" ", all(values));
		List<String> words = WORD.matcher(text).results().map(MatchResult::group).toList();
		if (words.size() > MAX_WORDS) {
			throw new InvalidException(name, text, "at most " + MAX_WORDS + " words");
		}
		return words;
	}

	private static <T> @Nullable T parse(String name, @Nullable String value, String expected,
			Function<String, @Nullable T> parser) {
		String text = text(name, value);
		if (text == null) {
			return null;
		}
		try {
			T parsed = parser.apply(text);
			if (parsed != null) {
				return parsed;
			}
		}
		catch (IllegalArgumentException | DateTimeException | ArithmeticException ex) {
			// The parser's own message would not name the parameter.
		}
		throw new InvalidException(name, text, expected);
	}

	/**
	 * A parameter that makes a request a 400.
	 */
	static final class InvalidException extends RuntimeException {

		private static final long serialVersionUID = 1L;

		InvalidException(String name, String value, String expected) {
			super("Invalid value '" + Texts.cut(value, 64) + "' for '" + name + "': expected " + expected);
		}

	}

}
