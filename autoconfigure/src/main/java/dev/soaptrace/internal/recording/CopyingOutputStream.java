package dev.soaptrace.internal.recording;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Copies what is written to a transport. The copy comes first, so that it shows what was
 * attempted when the write fails.
 */
public final class CopyingOutputStream extends OutputStream {

	private final OutputStream out;

	private final ByteSink sink;

	public CopyingOutputStream(OutputStream out, ByteSink sink) {
		this.out = out;
		this.sink = sink;
	}

	@Override
	public void write(int b) throws IOException {
		this.sink.write(b);
		this.out.write(b);
	}

	@Override
	public void write(byte[] bytes, int offset, int length) throws IOException {
		this.sink.write(bytes, offset, length);
		this.out.write(bytes, offset, length);
	}

	@Override
	public void flush() throws IOException {
		this.out.flush();
	}

	@Override
	public void close() throws IOException {
		this.out.close();
	}

}
