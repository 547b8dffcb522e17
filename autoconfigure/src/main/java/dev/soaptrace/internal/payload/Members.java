package dev.soaptrace.internal.payload;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.StringEscapes;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;

/**
 * What a member of JSON says. Masking reads only where it stands.
 */
final class Members {

	private static final Pattern ITEM = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"|[^\\s,\\[\\]{}\"]++");

	private Members() {
	}

	/**
	 * Whether it is an object, or an array of those.
	 */
	static boolean holdsObjects(Value member) {
		return member.hasElements() || objectsIn(member).findAny().isPresent();
	}

	/**
	 * The objects in an array, which are read as its siblings.
	 */
	static Stream<Value> objectsIn(Value member) {
		return isQuoted(member) ? Stream.empty()
				: Stream.iterate(member.next(), (next) -> next != null && next.start() < member.end(), Value::next)
					.filter(Value::hasElements);
	}

	private static boolean isQuoted(Value member) {
		return Markup.isQuote(Markup.peek(member.source(), member.start() - 1));
	}

	static boolean isNull(Value value) {
		return value.kind() == ValueKind.MEMBER && value.length() == 4 && !isQuoted(value)
				&& value.text().equals("null");
	}

	/**
	 * The texts of any value that are not blank: one, or the items of an array.
	 */
	static List<String> textsOf(Value value) {
		return formOf(value).texts(value.text());
	}

	static Form formOf(Value value) {
		return (value.kind() != ValueKind.MEMBER) ? Form.PLAIN : isQuoted(value) ? Form.STRING : Form.BARE;
	}

	/**
	 * How a value is written, to read it after it has been masked.
	 */
	enum Form {

		/** It is no JSON. */
		PLAIN,

		/** It stood in quotes. */
		STRING,

		/** It is a number, a word or an array. */
		BARE;

		List<String> texts(String text) {
			if (this == BARE) {
				return ITEM.matcher(text)
					.results()
					.filter((item) -> !item.group().equals("null"))
					.map((item) -> (item.group(1) != null) ? unescape(item.group(1)) : item.group())
					.filter((item) -> !item.isEmpty())
					.toList();
			}
			String plain = (this == STRING) ? unescape(text) : text;
			return plain.isEmpty() ? List.of() : List.of(plain);
		}

		/** A percent sign escapes nothing in JSON. */
		private static String unescape(String text) {
			return StringEscapes.decode(text.replace("%", "%25")).strip();
		}

	}

}
