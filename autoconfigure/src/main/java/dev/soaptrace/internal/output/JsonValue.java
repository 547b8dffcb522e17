package dev.soaptrace.internal.output;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

import org.jspecify.annotations.Nullable;

/**
 * A value of JSON that we wrote ourselves. The application need not have a JSON library,
 * and Boot's own parser does not undo escaping.
 *
 * @param value a map, list, string, long or boolean, or {@code null} if it is absent
 */
record JsonValue(@Nullable Object value) {

	private static final JsonValue ABSENT = new JsonValue(null);

	static JsonValue parse(String json) {
		return new Parser(json).value();
	}

	JsonValue get(String name) {
		return (this.value instanceof Map<?, ?> members && members.get(name) instanceof JsonValue member) ? member
				: ABSENT;
	}

	@Nullable String text() {
		return (String) this.value;
	}

	String requiredText() {
		return Objects.requireNonNull(text(), "A required text is missing");
	}

	long number() {
		return (this.value instanceof Long number) ? number : 0;
	}

	boolean is(boolean expected) {
		return Boolean.valueOf(expected).equals(this.value);
	}

	<T> @Nullable T as(Function<JsonValue, T> reader) {
		return (this.value != null) ? reader.apply(this) : null;
	}

	<T> List<T> each(Function<JsonValue, T> reader) {
		return (this.value instanceof List<?> items) ? items.stream().map(JsonValue.class::cast).map(reader).toList()
				: List.of();
	}

	<T> Map<String, T> members(Function<JsonValue, T> reader) {
		Map<String, T> read = new LinkedHashMap<>();
		if (this.value instanceof Map<?, ?> members) {
			members.forEach((name, member) -> read.put((String) name, reader.apply((JsonValue) member)));
		}
		return read;
	}

	private static final class Parser {

		private final String json;

		private int at;

		Parser(String json) {
			this.json = json;
		}

		JsonValue value() {
			if (skip('{')) {
				Map<String, JsonValue> members = new LinkedHashMap<>();
				while (!skip('}')) {
					String name = value().requiredText();
					skip(':');
					members.put(name, value());
					skip(',');
				}
				return new JsonValue(members);
			}
			if (skip('[')) {
				List<JsonValue> items = new ArrayList<>();
				while (!skip(']')) {
					items.add(value());
					skip(',');
				}
				return new JsonValue(items);
			}
			return new JsonValue(skip('"') ? string() : literal());
		}

		private boolean skip(char expected) {
			while (this.json.charAt(this.at) <= ' ') {
				this.at++;
			}
			boolean found = this.json.charAt(this.at) == expected;
			this.at += found ? 1 : 0;
			return found;
		}

		private String string() {
			StringBuilder text = new StringBuilder();
			for (char c = this.json.charAt(this.at++); c != '"'; c = this.json.charAt(this.at++)) {
				text.append((c == '\\') ? escaped(this.json.charAt(this.at++)) : c);
			}
			return text.toString();
		}

		private char escaped(char kind) {
			if (kind == 'u') {
				this.at += 4;
				return (char) HexFormat.fromHexDigits(this.json, this.at - 4, this.at);
			}
			int control = "bfnrt".indexOf(kind);
			return (control >= 0) ? "\b\f\n\r\t".charAt(control) : kind;
		}

		private @Nullable Object literal() {
			int start = this.at;
			while (",]} \t\r\n".indexOf(this.json.charAt(this.at)) < 0) {
				this.at++;
			}
			String literal = this.json.substring(start, this.at);
			return switch (literal) {
				case "null" -> null;
				case "true", "false" -> Boolean.valueOf(literal);
				default -> Long.valueOf(literal);
			};
		}

	}

}
