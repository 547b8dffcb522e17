package dev.soaptrace.internal.output;

import java.util.ArrayList;
import java.util.List;

import dev.soaptrace.exchange.CapturedMessage;
import dev.soaptrace.internal.recording.Texts;

/**
 * Writes a captured message into the text of a log event.
 */
final class MessageText {

	/** Starts every further line, so that none can pass for an event of its own. */
	private static final String MARGIN = System.lineSeparator() + "  | ";

	private MessageText() {
	}

	static void appendOnOneLine(StringBuilder text, String name, CapturedMessage message) {
		text.append(" | ").append(title(name, message)).append(' ').append(Texts.oneLine(message.headers().toString()));
		if (!message.attachments().isEmpty()) {
			text.append(' ').append(Texts.oneLine(message.attachments().toString()));
		}
		if (message.body() != null) {
			text.append(' ').append(Texts.oneLine(message.body()));
		}
		if (message.serviceBody() != null) {
			text.append(" | service ").append(name).append(' ').append(Texts.oneLine(message.serviceBody()));
		}
	}

	static void appendIndented(StringBuilder text, String name, CapturedMessage message) {
		text.append(MARGIN).append(title(name, message));
		appendLines(text, headerLines(message));
		appendLines(text, attachmentLines(message));
		if (message.body() != null) {
			appendLines(text, Indenter.lines(message.body()));
		}
		if (message.serviceBody() != null) {
			text.append(MARGIN).append("service ").append(name);
			appendLines(text, Indenter.lines(message.serviceBody()));
		}
	}

	static List<String> headerLines(CapturedMessage message) {
		List<String> lines = new ArrayList<>();
		message.headers().forEach((name, values) -> values.forEach((value) -> lines.add(name + ": " + value)));
		return lines;
	}

	static List<String> attachmentLines(CapturedMessage message) {
		return message.attachments()
			.stream()
			.map((part) -> "attachment " + part.id() + " (" + part.contentType() + ", " + part.size() + " bytes)")
			.toList();
	}

	private static void appendLines(StringBuilder text, List<String> lines) {
		lines.forEach((line) -> text.append(MARGIN).append("  ").append(Texts.oneLine(line)));
	}

	private static String title(String name, CapturedMessage message) {
		return name + " (" + message.size() + " bytes" + (message.truncated() ? ", cut" : "")
				+ ((message.withheld() != null) ? ", withheld: " + Texts.oneLine(message.withheld()) : "") + ")";
	}

}
