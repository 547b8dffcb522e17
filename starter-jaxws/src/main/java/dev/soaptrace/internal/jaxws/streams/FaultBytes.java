package dev.soaptrace.internal.jaxws.streams;

import java.util.List;
import java.util.Map;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.masking.reading.TextNode;
import dev.soaptrace.internal.message.Envelope;
import dev.soaptrace.internal.message.TreeMessage;
import dev.soaptrace.internal.recording.BodyStart;
import dev.soaptrace.internal.recording.ByteSink;
import org.jspecify.annotations.Nullable;

/**
 * Reads a fault from the start of a reply's bytes, however little is captured.
 */
public final class FaultBytes {

	private static final int MAX_SIZE = 64 * 1024;

	private final BodyStart start = new BodyStart(MAX_SIZE);

	public ByteSink sink() {
		return this.start;
	}

	public @Nullable Fault read(Map<String, List<String>> headers) {
		BodyText body = this.start.read(headers);
		String text = body.text();
		return (text != null && text.contains("Fault")) ? Guard.get("read a fault",
				() -> Envelope.faultIn(new TreeMessage(TextNode.of(text, body.truncated())))) : null;
	}

}
