package dev.soaptrace.exchange;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;

/**
 * The request or the reply of a {@link SoapExchange}, with its secrets masked. It is kept
 * only where {@code soaptrace.messages.capture} says so.
 *
 * @param contentType the content type
 * @param size the full size on the wire in bytes, however much was kept
 * @param headers the transport headers
 * @param body the text as it was on the wire; of a multipart message, the envelope
 * @param serviceBody the envelope as the application saw it
 * @param truncated whether a body is only the beginning of its message
 * @param attachments what is known of the attachments
 * @param withheld why a part of the message is not shown
 */
public record CapturedMessage(@Nullable String contentType, long size, Map<String, List<String>> headers,
		@Nullable String body, @Nullable String serviceBody, boolean truncated, List<AttachmentSummary> attachments,
		@Nullable String withheld) {

	public CapturedMessage {
		Map<String, List<String>> copy = new LinkedHashMap<>();
		headers.forEach((name, values) -> copy.put(name, List.copyOf(values)));
		headers = Collections.unmodifiableMap(copy);
		attachments = List.copyOf(attachments);
	}

}
