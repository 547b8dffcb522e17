package dev.soaptrace.internal.recording;

import java.util.List;
import java.util.Map;

import dev.soaptrace.internal.capture.BodyCopy;
import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.capture.text.BoundedBytes;
import dev.soaptrace.internal.message.TransportHeaders;

/**
 * The first bytes of a body that is not captured. Nothing is made of them unless the call
 * fails, so they are only copied.
 */
public final class BodyStart implements ByteSink {

	private final int maxSize;

	private final BoundedBytes kept;

	private final byte[] single = new byte[1];

	public BodyStart(int maxSize) {
		this.maxSize = maxSize;
		// One byte too many shows the decoder that the body was cut.
		this.kept = new BoundedBytes(maxSize + 1L);
	}

	@Override
	public void write(int b) {
		this.single[0] = (byte) b;
		write(this.single, 0, 1);
	}

	@Override
	public void write(byte[] source, int offset, int count) {
		this.kept.write(source, offset, count);
	}

	@Override
	public void complete() {
	}

	public BodyText read(Map<String, List<String>> headers) {
		BodyCopy copy = new BodyCopy(this.maxSize, TransportHeaders.first(headers, "Content-Type"),
				TransportHeaders.first(headers, "Content-Encoding"));
		copy.write(this.kept.array(), 0, this.kept.length());
		return copy.read();
	}

}
