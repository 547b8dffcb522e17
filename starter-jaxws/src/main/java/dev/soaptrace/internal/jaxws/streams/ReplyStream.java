package dev.soaptrace.internal.jaxws.streams;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.CopyingInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The body of a reply, copied as it is read. Whatever we read ahead, the application
 * still gets in its turn, and so it does an exception.
 */
public final class ReplyStream extends InputStream {

	private final InputStream in;

	private final Sinks sink;

	private @Nullable ByteArrayInputStream ahead;

	private @Nullable IOException failure;

	private boolean closed;

	ReplyStream(InputStream in, ByteSink sink) {
		this.sink = new Sinks(sink, ByteSink.NONE);
		this.in = new CopyingInputStream(in, this.sink);
	}

	void stopCopying() {
		this.sink.drop();
	}

	/**
	 * Reads on, once, until so many bytes have passed in all.
	 * @param wait whether to wait for bytes that have not arrived
	 * @return those that it has read
	 */
	byte[] readAhead(int total, boolean wait) {
		if (this.closed || this.ahead != null || this.sink.isComplete() || this.sink.size() > total || total == 0) {
			return new byte[0];
		}
		ByteArrayOutputStream read = new ByteArrayOutputStream(0);
		try {
			byte[] buffer = new byte[1024];
			int count = 0;
			while (count >= 0 && this.sink.size() <= total && (wait || this.in.available() > 0)) {
				count = this.in.read(buffer);
				read.write(buffer, 0, Math.max(0, count));
			}
		}
		catch (IOException ex) {
			this.failure = ex;
		}
		byte[] bytes = read.toByteArray();
		this.ahead = new ByteArrayInputStream(bytes);
		return bytes;
	}

	/**
	 * What has ended reading ahead.
	 */
	@Nullable IOException failure() {
		return this.failure;
	}

	boolean isReadToItsEnd() {
		return this.sink.isComplete();
	}

	private InputStream next() throws IOException {
		if (this.ahead != null && this.ahead.available() > 0) {
			return this.ahead;
		}
		if (this.failure != null) {
			throw this.failure;
		}
		// Some streams close themselves at their end, and then throw.
		return (this.ahead != null && this.sink.isComplete()) ? this.ahead : this.in;
	}

	@Override
	public int read() throws IOException {
		return next().read();
	}

	@Override
	public int read(byte[] bytes, int offset, int length) throws IOException {
		return (length == 0) ? 0 : next().read(bytes, offset, length);
	}

	@Override
	public int available() throws IOException {
		return (this.ahead != null && (this.ahead.available() > 0 || this.failure != null)) ? this.ahead.available()
				: next().available();
	}

	@Override
	public boolean markSupported() {
		return this.ahead == null && this.in.markSupported();
	}

	@Override
	public void mark(int limit) {
		this.in.mark(limit);
	}

	@Override
	public void reset() throws IOException {
		this.in.reset();
	}

	@Override
	public void close() throws IOException {
		this.closed = true;
		this.in.close();
	}

}
