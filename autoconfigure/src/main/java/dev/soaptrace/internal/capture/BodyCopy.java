package dev.soaptrace.internal.capture;

import dev.soaptrace.internal.capture.compression.Compression;
import dev.soaptrace.internal.capture.compression.InflatingSink;
import dev.soaptrace.internal.capture.mime.MultipartSink;
import dev.soaptrace.internal.capture.text.BodySink;
import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.capture.text.Plausibility;
import dev.soaptrace.internal.message.ContentType;
import org.jspecify.annotations.Nullable;

/**
 * A bounded copy of a message body, fed with the bytes of a live call as they pass. It
 * never throws, whatever the bytes or headers. Not thread-safe.
 */
public final class BodyCopy {

	private static final int BATCH_SIZE = 64;

	private final int maxSize;

	private final ContentType contentType;

	private final @Nullable String contentEncoding;

	/**
	 * Holds the first bytes until they tell whether the body is compressed, and from then
	 * on gathers single bytes.
	 */
	private final byte[] batch = new byte[BATCH_SIZE];

	private int batched;

	private @Nullable BodySink sink;

	private long size;

	private boolean failed;

	/**
	 * Creates an empty copy.
	 * @param maxSize how many bytes of text to keep
	 * @param contentType the {@code Content-Type} header
	 * @param contentEncoding the {@code Content-Encoding} header
	 */
	public BodyCopy(int maxSize, @Nullable String contentType, @Nullable String contentEncoding) {
		this.maxSize = Math.max(0, maxSize);
		this.contentType = new ContentType(contentType);
		this.contentEncoding = contentEncoding;
	}

	public void write(int b) {
		this.size++;
		this.batch[this.batched++] = (byte) b;
		if (this.batched == BATCH_SIZE) {
			flush();
		}
	}

	public void write(byte[] bytes, int offset, int length) {
		if (offset < 0 || length <= 0 || length > bytes.length - offset) {
			return;
		}
		this.size += length;
		int taken = Math.min(length, BATCH_SIZE - this.batched);
		System.arraycopy(bytes, offset, this.batch, this.batched, taken);
		this.batched += taken;
		if (this.batched == BATCH_SIZE) {
			pass(flush(), bytes, offset + taken, length - taken);
		}
	}

	/**
	 * Returns the number of bytes seen, kept or not.
	 * @return the size so far
	 */
	public long size() {
		return this.size;
	}

	/**
	 * Decodes what was kept. Call it when the body has ended: it releases the inflater of
	 * a compressed body, whose later bytes are then only counted.
	 * @return the text, or the reason why there is none
	 */
	public BodyText read() {
		if (this.size == 0) {
			return BodyText.of("", false);
		}
		try {
			BodyText body = ((this.sink != null) ? flush() : provisionalSink()).read(this.failed);
			return Compression.isSupported(this.contentEncoding) || isMarkup(body) ? body
					: BodyText.none("unsupported content encoding");
		}
		catch (RuntimeException ex) {
			return BodyText.none("unreadable body");
		}
	}

	/**
	 * If the body is markup although its {@code Content-Encoding} is unsupported, the
	 * HTTP client has already decoded it.
	 */
	private static boolean isMarkup(BodyText body) {
		return body.text() != null && Plausibility.startsLikeMarkup(body.text());
	}

	private BodySink flush() {
		if (this.sink == null) {
			this.sink = chooseSink();
		}
		pass(this.sink, this.batch, 0, this.batched);
		this.batched = 0;
		return this.sink;
	}

	/**
	 * Reads a body that is shorter than one batch without settling the choice of sink.
	 */
	private BodySink provisionalSink() {
		BodySink sink = chooseSink();
		pass(sink, this.batch, 0, this.batched);
		return sink;
	}

	private BodySink chooseSink() {
		BodySink content = this.contentType.isMultipart() ? new MultipartSink(this.maxSize, this.contentType)
				: new TextSink(this.maxSize, this.contentType);
		Compression compression = detectCompression();
		return (compression != null) ? new InflatingSink(compression, content) : content;
	}

	private @Nullable Compression detectCompression() {
		return Compression.detect(this.batch, this.batched, this.contentType, this.contentEncoding);
	}

	private void pass(BodySink sink, byte[] bytes, int offset, int length) {
		if (this.failed || length == 0) {
			return;
		}
		try {
			sink.write(bytes, offset, length);
		}
		catch (RuntimeException ex) {
			this.failed = true;
		}
	}

}
