package dev.soaptrace.internal.server;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.recording.MessageDraft;
import dev.soaptrace.internal.transport.ByteSink;
import dev.soaptrace.internal.transport.CopyingOutputStream;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import org.jspecify.annotations.Nullable;

/**
 * Copies the body of a servlet's reply, also one that the application writes itself.
 */
final class CopyingServletResponse extends HttpServletResponseWrapper {

	/** The headers that a message sets, each once. */
	private static final Set<String> SINGLE = Set.of("Accept", "Content-Length", "Content-Type", "SOAPAction");

	private final MessageDraft draft;

	private @Nullable ServletOutputStream stream;

	private @Nullable PrintWriter writer;

	CopyingServletResponse(HttpServletResponse response, MessageDraft draft) {
		super(response);
		this.draft = draft;
	}

	static Map<String, List<String>> headersOf(HttpServletResponse response) {
		Map<String, List<String>> headers = new LinkedHashMap<>();
		for (String name : response.getHeaderNames()) {
			// Containers build a collection for each call of getHeaders.
			String only = SINGLE.contains(name) ? response.getHeader(name) : null;
			headers.put(name, (only != null) ? List.of(only) : List.copyOf(response.getHeaders(name)));
		}
		if (response.getContentType() != null && TransportHeaders.first(headers, "Content-Type") == null) {
			headers.put("Content-Type", List.of(response.getContentType()));
		}
		return headers;
	}

	private ByteSink sink() {
		return this.draft.body((name) -> "Content-Type".equals(name) ? getContentType() : getHeader(name));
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
		PrintWriter out = super.getWriter();
		if (this.writer == null) {
			this.writer = new PrintWriter(new CopyingWriter(out));
		}
		return this.writer;
	}

	private final class CopyingStream extends ServletOutputStream {

		private final ServletOutputStream out;

		private final OutputStream copying;

		CopyingStream(ServletOutputStream out) {
			this.out = out;
			this.copying = new CopyingOutputStream(out, sink());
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
			this.out.flush();
		}

		@Override
		public void close() throws IOException {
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
			this.out.write(text, offset, length);
			Guard.run("capture a reply", () -> {
				byte[] bytes = new String(text, offset, length).getBytes(getCharacterEncoding());
				sink().write(bytes, 0, bytes.length);
			});
		}

		@Override
		public void flush() {
			this.out.flush();
		}

		@Override
		public void close() {
			this.out.close();
		}

	}

}
