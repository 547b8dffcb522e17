package dev.soaptrace.internal.capture.text;

import java.util.Arrays;

/**
 * The first bytes of a stream, in an array that grows only as they arrive.
 */
public final class BoundedBytes {

	private static final int MAX_ARRAY_SIZE = Integer.MAX_VALUE - 8;

	private static final byte[] EMPTY = {};

	private final int limit;

	private byte[] bytes = EMPTY;

	private int length;

	private boolean overflowed;

	public BoundedBytes(long limit) {
		this.limit = (int) Math.min(limit, MAX_ARRAY_SIZE);
	}

	public void write(byte[] source, int offset, int count) {
		int kept = Math.min(count, this.limit - this.length);
		this.overflowed |= kept < count;
		if (kept == 0) {
			return;
		}
		if (kept > this.bytes.length - this.length) {
			long capacity = Math.max(this.length + kept, 2L * this.bytes.length);
			// One more doubling would reach the limit, at the price of another copy.
			this.bytes = Arrays.copyOf(this.bytes, (capacity >= this.limit / 2) ? this.limit : (int) capacity);
		}
		System.arraycopy(source, offset, this.bytes, this.length, kept);
		this.length += kept;
	}

	/**
	 * Returns the backing array, valid up to {@link #length()}.
	 */
	public byte[] array() {
		return this.bytes;
	}

	public int length() {
		return this.length;
	}

	public boolean hasOverflowed() {
		return this.overflowed;
	}

}
