package dev.soaptrace.internal.jaxws.streams;

import dev.soaptrace.internal.recording.ByteSink;

/**
 * Copies bytes to two places, until the call has ended. A stream may be used for longer,
 * and must then neither change nor keep what was copied.
 */
public final class Sinks implements ByteSink {

	private volatile ByteSink first;

	private volatile ByteSink second;

	private long size;

	private boolean complete;

	public Sinks(ByteSink first, ByteSink second) {
		this.first = first;
		this.second = second;
	}

	public void drop() {
		this.first = NONE;
		this.second = NONE;
	}

	long size() {
		return this.size;
	}

	boolean isComplete() {
		return this.complete;
	}

	@Override
	public void write(int b) {
		this.size++;
		this.first.write(b);
		this.second.write(b);
	}

	@Override
	public void write(byte[] bytes, int offset, int length) {
		this.size += length;
		this.first.write(bytes, offset, length);
		this.second.write(bytes, offset, length);
	}

	@Override
	public void complete() {
		this.complete = true;
		this.first.complete();
		this.second.complete();
	}

}
