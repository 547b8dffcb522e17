package dev.soaptrace.internal.springws.servlet;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.recording.CopyingOutputStream;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import org.jspecify.annotations.Nullable;

import org.springframework.web.util.WebUtils;

/**
 * Shows a {@link ReplyTap} all that happens to the body of a servlet's reply, whoever
 * writes it.
 */
final class TappedResponse extends HttpServletResponseWrapper {

	private final ReplyTap tap;

	private @Nullable ServletOutputStream stream;

	private @Nullable PrintWriter writer;

	private TappedResponse(HttpServletResponse response, ReplyTap tap) {
		super(response);
		this.tap = tap;
	}

	static HttpServletResponse of(HttpServletResponse response, ReplyTap tap) {
		return (WebUtils.getNativeResponse(response, TappedResponse.class) != null) ? response
				: new TappedResponse(response, tap);
	}

	@Override
	public ServletOutputStream getOutputStream() throws IOException {
		ServletOutputStream out = super.getOutputStream();
		if (this.stream == null) {
			this.stream = new CopyingStream(out);
		}
		return this.stream;
	}

	@Override
	public PrintWriter getWriter() throws IOException {
		PrintWriter real = super.getWriter();
		if (this.writer == null) {
			this.writer = new PrintWriter(new CopyingWriter(real)) {

				@Override
				public boolean checkError() {
					return real.checkError();
				}

			};
		}
		return this.writer;
	}

	@Override
	public void flushBuffer() throws IOException {
		this.tap.beforeCommit();
		super.flushBuffer();
	}

	@Override
	public void resetBuffer() {
		super.resetBuffer();
		this.tap.reset();
	}

	@Override
	public void reset() {
		super.reset();
		this.stream = null;
		this.writer = null;
		this.tap.reset();
	}

	@Override
	public void sendError(int status) throws IOException {
		handOver(status, () -> super.sendError(status));
	}

	@Override
	public void sendError(int status, String message) throws IOException {
		handOver(status, () -> super.sendError(status, message));
	}

	@Override
	public void sendRedirect(String location) throws IOException {
		handOver(SC_FOUND, () -> super.sendRedirect(location));
	}

	@Override
	public void sendRedirect(String location, int status) throws IOException {
		handOver(status, () -> super.sendRedirect(location, status));
	}

	private void handOver(int status, Answer answer) throws IOException {
		this.tap.beforeCommit(status);
		answer.send();
		this.tap.takeOver();
	}

	private interface Answer {

		void send() throws IOException;

	}

	private final class CopyingStream extends ServletOutputStream {

		private final ServletOutputStream out;

		private final OutputStream copying;

		CopyingStream(ServletOutputStream out) {
			this.out = out;
			this.copying = new CopyingOutputStream(out, TappedResponse.this.tap);
		}

		@Override
		public void write(int b) throws IOException {
			this.copying.write(b);
		}

		@Override
		public void write(byte[] bytes, int offset, int length) throws IOException {
			this.copying.write(bytes, offset, length);
		}

		@Override
		public void flush() throws IOException {
			TappedResponse.this.tap.beforeCommit();
			this.out.flush();
		}

		@Override
		public void close() throws IOException {
			TappedResponse.this.tap.beforeCommit();
			this.out.close();
		}

		@Override
		public boolean isReady() {
			return this.out.isReady();
		}

		@Override
		public void setWriteListener(WriteListener listener) {
			this.out.setWriteListener(listener);
		}

	}

	private final class CopyingWriter extends Writer {

		private final PrintWriter out;

		CopyingWriter(PrintWriter out) {
			this.out = out;
		}

		@Override
		public void write(char[] text, int offset, int length) throws IOException {
			ReplyTap copy = TappedResponse.this.tap;
			Guard.run("capture a reply", () -> {
				byte[] bytes = new String(text, offset, copy.needsBytes() ? length : 0)
					.getBytes(getCharacterEncoding());
				copy.write(bytes, 0, bytes.length);
			});
			this.out.write(text, offset, length);
		}

		@Override
		public void flush() {
			TappedResponse.this.tap.beforeCommit();
			this.out.flush();
		}

		@Override
		public void close() {
			TappedResponse.this.tap.beforeCommit();
			this.out.close();
		}

	}

}
