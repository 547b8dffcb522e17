package dev.soaptrace.internal.jaxws.cxf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.jaxws.streams.HeaderMap;
import dev.soaptrace.internal.jaxws.streams.Sinks;
import dev.soaptrace.internal.message.ContentType;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.ReceivedHeaders;
import org.apache.cxf.io.AbstractWrappedOutputStream;
import org.apache.cxf.message.Message;
import org.jspecify.annotations.Nullable;

/**
 * Copies what is written to a conduit. It stands next to that, so that it sees the bytes
 * and headers as they leave.
 */
final class OutputTap extends AbstractWrappedOutputStream {

	private final OutputStream out;

	private volatile @Nullable Listener listener;

	private Sinks sink = new Sinks(ByteSink.NONE, ByteSink.NONE);

	private boolean begun;

	/** Whether interceptors still run after its first bytes. */
	private boolean early;

	private OutputTap(OutputStream out, Listener listener) {
		super(out);
		this.out = out;
		this.listener = listener;
	}

	/**
	 * Taps a message, if it is sent as bytes.
	 */
	static @Nullable OutputTap on(Message message, Listener listener) {
		OutputStream out = message.getContent(OutputStream.class);
		OutputTap tap = (out != null) ? new OutputTap(out, listener) : null;
		if (tap != null) {
			message.setContent(OutputStream.class, tap);
		}
		return tap;
	}

	/**
	 * The transport headers of a message that is about to leave.
	 */
	static ReceivedHeaders headersOf(Message message) {
		return () -> {
			Map<String, List<String>> headers = new HeaderMap(message.get(Message.PROTOCOL_HEADERS)).all();
			if (TransportHeaders.first(headers, Message.CONTENT_TYPE) == null
					&& message.get(Message.CONTENT_TYPE) instanceof String type) {
				// As the conduit completes it.
				boolean whole = type.contains("charset=") || new ContentType(type).isMultipart()
						|| message.get(Message.ENCODING) == null;
				headers.put(Message.CONTENT_TYPE,
						List.of(whole ? type : type + "; charset=" + message.get(Message.ENCODING)));
			}
			return headers;
		};
	}

	void stopCopying() {
		this.listener = null;
		this.sink.drop();
	}

	private ByteSink sink() {
		if (!this.begun) {
			this.begun = true;
			Listener own = this.listener;
			Sinks given = (own != null) ? Guard.get("copy a message", own::leaving) : null;
			this.sink = (given != null) ? given : this.sink;
			this.early = own != null && own.isMultipart();
		}
		else if (this.early) {
			Listener own = this.listener;
			if (own != null) {
				Guard.run("add a transport header", own::keepHeaders);
			}
		}
		return this.sink;
	}

	@Override
	public void write(int b) throws IOException {
		sink().write(b);
		super.write(b);
	}

	@Override
	public void write(byte[] bytes, int offset, int length) throws IOException {
		sink().write(bytes, offset, length);
		super.write(bytes, offset, length);
	}

	/**
	 * CXF's writer forbids a stream of this class to flush, and wraps any other.
	 */
	@Override
	public void allowFlush(boolean allow) {
		if (this.out instanceof AbstractWrappedOutputStream own) {
			own.allowFlush(allow);
		}
		else {
			super.allowFlush(allow);
		}
	}

	@Override
	public void flush() throws IOException {
		if (this.allowFlush) {
			this.out.flush();
		}
	}

	@Override
	public void close() throws IOException {
		sink().complete();
		Listener own = this.listener;
		if (own != null) {
			own.written();
		}
		this.out.close();
	}

	/**
	 * The call of the message.
	 */
	interface Listener {

		/**
		 * The first byte is about to leave, and it is the last moment for headers.
		 * @return where to copy the bytes
		 */
		Sinks leaving();

		default boolean isMultipart() {
			return false;
		}

		/**
		 * A multipart begins before the handlers run, and those may replace the headers
		 * that the conduit has not read yet.
		 */
		default void keepHeaders() {
		}

		default void written() {
		}

	}

}
