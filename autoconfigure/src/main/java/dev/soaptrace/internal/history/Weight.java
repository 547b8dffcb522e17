package dev.soaptrace.internal.history;

import java.util.List;
import java.util.Map;

import dev.soaptrace.exchange.Addressing;
import dev.soaptrace.exchange.AttachmentSummary;
import dev.soaptrace.exchange.CapturedMessage;
import dev.soaptrace.exchange.SoapExchange;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the heap that an exchange holds, on the high side.
 */
public final class Weight {

	private static final int EXCHANGE = 1024;

	private static final int ENTRY = 128;

	private Weight() {
	}

	public static long of(SoapExchange exchange) {
		long weight = EXCHANGE + of(exchange.operation()) + of(exchange.namespace()) + of(exchange.action())
				+ of(exchange.uri()) + of(exchange.partner()) + of(exchange.request()) + of(exchange.response());
		if (exchange.fault() != null) {
			weight += of(exchange.fault().code()) + of(exchange.fault().reason());
			for (String subcode : exchange.fault().subcodes()) {
				weight += ENTRY + of(subcode);
			}
		}
		if (exchange.error() != null) {
			weight += of(exchange.error().message());
		}
		Addressing addressing = exchange.addressing();
		if (addressing != null) {
			weight += of(addressing.messageId()) + of(addressing.relatesTo()) + of(addressing.replyTo());
		}
		for (String value : exchange.fields().values()) {
			weight += ENTRY + of(value);
		}
		for (List<String> values : exchange.fieldValues().values()) {
			for (String value : values) {
				weight += ENTRY + of(value);
			}
		}
		return weight;
	}

	/**
	 * An exchange, without its messages if they alone would push all others out of a
	 * store.
	 */
	public static SoapExchange within(long maxBytes, SoapExchange exchange) {
		boolean captured = exchange.request() != null || exchange.response() != null;
		return (captured && of(exchange) > maxBytes) ? exchange.toBuilder().request(null).response(null).build()
				: exchange;
	}

	private static long of(@Nullable CapturedMessage message) {
		if (message == null) {
			return 0;
		}
		long weight = ENTRY + of(message.body()) + of(message.serviceBody());
		for (Map.Entry<String, List<String>> header : message.headers().entrySet()) {
			for (String value : header.getValue()) {
				weight += ENTRY + of(header.getKey()) + of(value);
			}
		}
		for (AttachmentSummary attachment : message.attachments()) {
			weight += ENTRY + of(attachment.id()) + of(attachment.contentType());
		}
		return weight;
	}

	private static long of(@Nullable String text) {
		return (text != null) ? 2L * text.length() : 0;
	}

}
