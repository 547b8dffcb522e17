package dev.soaptrace.internal.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

import dev.soaptrace.internal.capture.BodyCopy;
import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.message.TransportHeaders;

/**
 * The first bytes of a body that is not captured. Nothing is made of them unless the call
 * fails, so they are only copied, each piece once.
 */
public final class BodyStart implements ByteSink {

	/** Smaller pieces are joined. */
	private static final int SMALL = 64;

	private final int maxSize;

	private final List<byte[]> pieces = new ArrayList<>(4);

	private final byte[] single = new byte[1];

	/** One byte too many shows the decoder that the body was cut. */
	private int room;

	public BodyStart(int maxSize) {
		this.maxSize = maxSize;
		this.room = maxSize + 1;
	}

	@Override
	public void write(int b) {
		this.single[0] = (byte) b;
		write(this.single, 0, 1);
	}

	@Override
	public void write(byte[] source, int offset, int count) {
		int kept = Math.min(count, this.room);
		if (kept <= 0 || offset < 0 || kept > source.length - offset) {
			return;
		}
		this.room -= kept;
		int last = this.pieces.size() - 1;
		int before = (last >= 0) ? this.pieces.get(last).length : SMALL;
		if (before + kept <= SMALL) {
			this.pieces.set(last, Arrays.copyOf(this.pieces.get(last), before + kept));
			System.arraycopy(source, offset, this.pieces.get(last), before, kept);
		}
		else {
			this.pieces.add(Arrays.copyOfRange(source, offset, offset + kept));
		}
	}

	@Override
	public void complete() {
	}

	public BodyText read(Map<String, List<String>> headers) {
		BodyCopy copy = new BodyCopy(this.maxSize, TransportHeaders.first(headers, "Content-Type"),
				TransportHeaders.first(headers, "Content-Encoding"));
		this.pieces.forEach((piece) -> copy.write(piece, 0, piece.length));
		return copy.read();
	}

}
