package dev.soaptrace.jaxws.bank;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

import jakarta.activation.DataHandler;
import jakarta.activation.DataSource;

/**
 * An attachment that takes no memory.
 */
public record Zeros(long size) implements DataSource {

	public static DataHandler of(long size) {
		return new DataHandler(new Zeros(size));
	}

	public static long count(DataHandler file) {
		try (InputStream in = file.getInputStream()) {
			return in.transferTo(OutputStream.nullOutputStream());
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	@Override
	public InputStream getInputStream() {
		return new InputStream() {

			private long left = Zeros.this.size;

			@Override
			public int read() {
				return (read(new byte[1], 0, 1) < 0) ? -1 : 0;
			}

			@Override
			public int read(byte[] bytes, int offset, int length) {
				int count = (int) Math.min(length, this.left);
				Arrays.fill(bytes, offset, offset + count, (byte) 0);
				this.left -= count;
				return (count == 0 && length > 0) ? -1 : count;
			}

		};
	}

	@Override
	public OutputStream getOutputStream() {
		throw new UnsupportedOperationException();
	}

	@Override
	public String getContentType() {
		return "application/octet-stream";
	}

	@Override
	public String getName() {
		return "zeros";
	}

}
