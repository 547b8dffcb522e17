package dev.soaptrace.internal.jaxws.streams;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

import dev.soaptrace.internal.message.ContentType;
import dev.soaptrace.internal.recording.ReceivedHeaders;
import org.jspecify.annotations.Nullable;

/**
 * A reply that its caller reads only after the call, if ever, as that of a
 * {@code Dispatch<Source>}. It is read ahead, and judged by its bytes.
 */
public final class LazyReply {

	/** How much is read ahead. A longer reply counts as whole. */
	private static final int MAX_SIZE = 1024 * 1024;

	private final @Nullable IOException broken;

	private byte @Nullable [] xml;

	private final @Nullable String charset;

	/**
	 * Reads ahead.
	 */
	public LazyReply(ReplyStream reply, ReceivedHeaders headers) {
		ContentType type = new ContentType(headers.first("Content-Type"));
		byte[] bytes = reply.readAhead(MAX_SIZE, !type.isMultipart());
		boolean plain = !type.isMultipart() && !type.isBinaryXml() && headers.first("Content-Encoding") == null;
		this.broken = reply.failure();
		this.xml = (plain && reply.isReadToItsEnd() && bytes.length > 0) ? bytes : null;
		this.charset = type.parameter("charset");
	}

	/**
	 * The parser gets other bytes than these, which an interceptor may have mended.
	 */
	public void transformed() {
		this.xml = null;
	}

	/**
	 * What the caller is going to meet.
	 */
	public @Nullable Exception failure(Parser parser) {
		if (this.xml == null) {
			return this.broken;
		}
		try {
			XMLStreamReader reader = parser.open(new ByteArrayInputStream(this.xml), this.charset);
			int depth = 0;
			do {
				reader.next();
				depth += reader.isStartElement() ? 1 : reader.isEndElement() ? -1 : 0;
			}
			while (depth > 0 || !reader.isEndElement());
			reader.close();
			return null;
		}
		catch (XMLStreamException | RuntimeException ex) {
			return ex;
		}
	}

	/**
	 * The stack's own parser, with its limits.
	 */
	public interface Parser {

		XMLStreamReader open(InputStream bytes, @Nullable String charset) throws XMLStreamException;

	}

}
