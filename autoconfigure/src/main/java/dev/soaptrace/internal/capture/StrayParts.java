package dev.soaptrace.internal.capture;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps attachments out of a text when the content type did not give their true boundary.
 */
final class StrayParts {

	/**
	 * A delimiter line, then a header or the empty line that stands for no headers.
	 */
	private static final Pattern PART_START = Pattern
		.compile("(?:\\A|\\r?\\n)--(?!-*+>|-*+\\s)[^\\r\\n]++\\r?\\n(?:[\\w-]++:|\\r?\\n)");

	private StrayParts() {
	}

	static BodyText remove(BodyText body) {
		String text = body.text();
		if (text == null || !text.contains("--")) {
			return body;
		}
		Matcher matcher = PART_START.matcher(text);
		if (!matcher.find()) {
			return body;
		}
		String reason = "MIME parts with an undeclared boundary";
		String before = text.substring(0, matcher.start());
		return before.isBlank() ? BodyText.none(reason) : BodyText.of(before, true).withReason(reason);
	}

}
