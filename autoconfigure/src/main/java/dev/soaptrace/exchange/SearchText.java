package dev.soaptrace.exchange;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * Writes the values of an exchange one to a line, for a search by words.
 */
final class SearchText {

	private static final Pattern REFERENCE = Pattern
		.compile("&(?:amp;)*(lt|gt|amp|apos|quot|#\\d{1,7}|#x\\p{XDigit}{1,6});");

	private final StringBuilder text = new StringBuilder();

	private SearchText() {
	}

	static String of(SoapExchange exchange) {
		SearchText all = new SearchText();
		all.add(exchange.id(), exchange.side(), exchange.outcome(), exchange.operation(), exchange.namespace(),
				exchange.action(), exchange.uri(), exchange.partner(), exchange.endpoint(), exchange.status(),
				exchange.pattern(), exchange.traceId(), exchange.spanId(), exchange.application(), exchange.instance());
		exchange.allFields().forEach((field) -> all.add(field.getKey() + "=" + field.getValue()));
		if (exchange.fault() != null) {
			all.add(exchange.fault().code(), exchange.fault().reason());
			exchange.fault().subcodes().forEach(all::add);
		}
		if (exchange.error() != null) {
			all.add(exchange.error().type(), exchange.error().message());
		}
		if (exchange.addressing() != null) {
			all.add(exchange.addressing().messageId(), exchange.addressing().relatesTo(),
					exchange.addressing().replyTo());
		}
		all.addMessage(exchange.request());
		all.addMessage(exchange.response());
		return lowerCase(all.text.toString());
	}

	/**
	 * The JDK takes quadratic time over many a dotted capital I, and gives a sigma
	 * another form at the end of a word. A dotless i must match its capital, which is I.
	 */
	static String lowerCase(String text) {
		return text.replace('\u0130', 'i')
			.replace('\u0131', 'i')
			.replace('\u03A3', '\u03C3')
			.replace('\u03C2', '\u03C3')
			.toLowerCase(Locale.ROOT);
	}

	private void addMessage(@Nullable CapturedMessage message) {
		if (message != null) {
			add(decoded(message.body()), decoded(message.serviceBody()));
			message.headers().forEach((name, values) -> add(name, String.join("\n", values)));
			message.attachments().forEach((attachment) -> add(attachment.id(), attachment.contentType()));
		}
	}

	/** Someone who looks for O'Brien does not know how the sender has escaped it. */
	private static @Nullable String decoded(@Nullable String body) {
		return (body == null || body.indexOf('&') < 0) ? body
				: REFERENCE.matcher(body).replaceAll((match) -> Matcher.quoteReplacement(character(match.group(1))));
	}

	private static String character(String reference) {
		if (!reference.startsWith("#")) {
			return String.valueOf("<>&'\"".charAt(List.of("lt", "gt", "amp", "apos", "quot").indexOf(reference)));
		}
		int code = reference.startsWith("#x") ? Integer.parseInt(reference.substring(2), 16)
				: Integer.parseInt(reference.substring(1));
		return Character.isValidCodePoint(code) ? Character.toString(code) : " ";
	}

	private void add(@Nullable Object... values) {
		for (Object value : values) {
			if (value != null) {
				this.text.append(value).append('\n');
			}
		}
	}

}
