package dev.soaptrace.internal.capture.compression;

import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

import dev.soaptrace.internal.capture.text.BodySink;
import dev.soaptrace.internal.capture.text.BodyText;
import org.jspecify.annotations.Nullable;

/**
 * Inflates a compressed body for as long as the sink behind it has a use for the result.
 */
public final class InflatingSink implements BodySink {

	/**
	 * A multipart body is inflated to its end to measure its attachments. To bound that
	 * work, a body may inflate to {@code ALLOWANCE} plus this many times its compressed
	 * size.
	 */
	private static final int MAX_RATIO = 100;

	private static final long ALLOWANCE = 16 * 1024 * 1024;

	private final Compression compression;

	private final BodySink content;

	private final GzipFraming framing = new GzipFraming();

	private final byte[] buffer = new byte[2048];

	private @Nullable Inflater inflater;

	private long compressed;

	private long inflated;

	private boolean complete;

	private boolean stopped;

	private @Nullable String problem;

	public InflatingSink(Compression compression, BodySink content) {
		this.compression = compression;
		this.content = content;
	}

	@Override
	public void write(byte[] bytes, int offset, int length) {
		this.compressed += length;
		int end = offset + length;
		int position = offset;
		try {
			while (position < end && !this.stopped) {
				if (this.compression == Compression.GZIP && !this.framing.isAtData()) {
					this.framing.skip(bytes[position++] & 0xFF);
					this.complete &= this.framing.isBetweenMembers();
				}
				else {
					position = end - inflate(bytes, position, end - position);
				}
			}
		}
		catch (DataFormatException ex) {
			// Padding after the last member is no damage.
			stop(this.complete ? null : "corrupt compressed data");
		}
	}

	/**
	 * Returns the number of bytes that follow the deflated data.
	 */
	private int inflate(byte[] bytes, int offset, int length) throws DataFormatException {
		if (this.inflater == null) {
			this.inflater = new Inflater(this.compression != Compression.ZLIB);
		}
		Inflater inflater = this.inflater;
		inflater.setInput(bytes, offset, length);
		int count;
		do {
			count = inflater.inflate(this.buffer);
			this.inflated += count;
			this.content.write(this.buffer, 0, count);
			if (inflater.finished()) {
				return endMember(inflater.getRemaining());
			}
			if (inflater.needsDictionary()) {
				throw new DataFormatException("Needs a preset dictionary");
			}
			if (!this.content.wantsMore()) {
				stop(null);
			}
			else if (this.inflated > ALLOWANCE + MAX_RATIO * this.compressed) {
				stop("inflation limit reached");
			}
		}
		while (!this.stopped && (count > 0 || !inflater.needsInput()));
		return 0;
	}

	private int endMember(int remaining) {
		release();
		this.framing.endMember();
		this.complete = true;
		this.stopped = this.compression != Compression.GZIP;
		return remaining;
	}

	private void stop(@Nullable String problem) {
		release();
		this.stopped = true;
		this.problem = problem;
	}

	private void release() {
		if (this.inflater != null) {
			this.inflater.end();
			this.inflater = null;
		}
	}

	@Override
	public boolean wantsMore() {
		return !this.stopped;
	}

	@Override
	public BodyText read(boolean cut) {
		stop(this.problem);
		if (this.problem != null && this.inflated == 0) {
			return BodyText.none(this.problem);
		}
		BodyText body = this.content.read(cut || !this.complete);
		return (this.problem != null) ? body.withReason(this.problem) : body;
	}

}
