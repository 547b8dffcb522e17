package dev.soaptrace.internal.capture.text;

import java.util.List;

import dev.soaptrace.exchange.AttachmentSummary;
import org.jspecify.annotations.Nullable;

/**
 * The readable form of a message body, before masking.
 *
 * @param text the text, or {@code null} if none can be shown
 * @param truncated whether the text stops short of the end of the body
 * @param attachments the parts of a multipart body other than its root
 * @param withheld why there is no text, or what was left out; never quotes the message
 */
public record BodyText(@Nullable String text, boolean truncated, List<AttachmentSummary> attachments,
		@Nullable String withheld) {

	public BodyText {
		attachments = List.copyOf(attachments);
	}

	public static BodyText of(String text, boolean truncated) {
		return new BodyText(text, truncated, List.of(), null);
	}

	public static BodyText none(String reason) {
		return new BodyText(null, false, List.of(), reason);
	}

	public BodyText withAttachments(List<AttachmentSummary> attachments) {
		return new BodyText(this.text, this.truncated, attachments, this.withheld);
	}

	public BodyText withReason(String reason) {
		String reasons = (this.withheld != null) ? this.withheld + "; " + reason : reason;
		return new BodyText(this.text, this.truncated, this.attachments, reasons);
	}

	/**
	 * Whether the text ends with the envelope's end tag. The body is then complete, even
	 * if the parser stopped before the end of the stream.
	 */
	public boolean endsEnvelope() {
		return this.text != null && this.text.stripTrailing().endsWith("Envelope>");
	}

}
