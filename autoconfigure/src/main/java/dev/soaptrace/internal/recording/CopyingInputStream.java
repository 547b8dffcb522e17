package dev.soaptrace.internal.recording;

import java.io.IOException;
import java.io.InputStream;

/**
 * Copies what is read from a transport, once, even if the reader goes back to a mark.
 */
public final class CopyingInputStream extends InputStream {

	private final InputStream in;

	private final ByteSink sink;

	private long position;

	private long copied;

	private long mark;

	public CopyingInputStream(InputStream in, ByteSink sink) {
		this.in = in;
		this.sink = sink;
	}

	@Override
	public int read() throws IOException {
		int b = this.in.read();
		if (b < 0) {
			this.sink.complete();
		}
		else if (++this.position > this.copied) {
			this.copied++;
			this.sink.write(b);
		}
		return b;
	}

	@Override
	public int read(byte[] bytes, int offset, int length) throws IOException {
		int count = this.in.read(bytes, offset, length);
		if (count < 0) {
			this.sink.complete();
			return count;
		}
		this.position += count;
		if (this.position > this.copied) {
			int fresh = (int) (this.position - this.copied);
			this.copied = this.position;
			this.sink.write(bytes, offset + count - fresh, fresh);
		}
		return count;
	}

	@Override
	public long skip(long count) throws IOException {
		return (count > 0) ? Math.max(0, read(new byte[(int) Math.min(count, 2048)])) : 0;
	}

	@Override
	public int available() throws IOException {
		return this.in.available();
	}

	@Override
	public boolean markSupported() {
		return this.in.markSupported();
	}

	@Override
	public void mark(int limit) {
		this.in.mark(limit);
		this.mark = this.position;
	}

	@Override
	public void reset() throws IOException {
		this.in.reset();
		this.position = this.mark;
	}

	@Override
	public void close() throws IOException {
		this.in.close();
	}

}
