package dev.soaptrace.internal.scope;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

import dev.soaptrace.internal.message.SoapBlock;
import org.jspecify.annotations.Nullable;

/**
 * An open scope of headers on the current thread.
 */
public final class HeaderFrame {

	private static final ThreadLocal<@Nullable HeaderFrame> innermost = new ThreadLocal<>();

	private final @Nullable HeaderFrame outer;

	private final Map<String, String> transport;

	private final List<SoapBlock> soap;

	private volatile boolean closed;

	private Reply reply = Reply.NONE;

	private HeaderFrame(@Nullable HeaderFrame outer, Map<String, String> transport, List<SoapBlock> soap) {
		this.outer = outer;
		this.transport = transport;
		this.soap = soap;
	}

	public static HeaderFrame push(Map<String, String> transport, List<SoapBlock> soap) {
		HeaderFrame frame = new HeaderFrame(skipClosed(innermost.get()), transport, soap);
		innermost.set(frame);
		return frame;
	}

	/**
	 * The open frames of this thread, the innermost first.
	 */
	public static List<HeaderFrame> open() {
		HeaderFrame frame = skipClosed(innermost.get());
		if (frame == null) {
			return List.of();
		}
		List<HeaderFrame> frames = new ArrayList<>();
		for (; frame != null; frame = skipClosed(frame.outer)) {
			frames.add(frame);
		}
		return frames;
	}

	/** A frame may be closed out of order, or from another thread. */
	private static @Nullable HeaderFrame skipClosed(@Nullable HeaderFrame frame) {
		while (frame != null && frame.closed) {
			frame = frame.outer;
		}
		return frame;
	}

	public void close() {
		this.closed = true;
		innermost.set(skipClosed(innermost.get()));
	}

	public Map<String, String> transport() {
		return this.transport;
	}

	public List<SoapBlock> soap() {
		return this.soap;
	}

	public Reply reply() {
		return this.reply;
	}

	public void reply(Reply reply) {
		this.reply = reply;
	}

	/**
	 * The headers of the last reply.
	 *
	 * @param transport looks up a transport header
	 * @param soap the SOAP headers, as the stack has them
	 */
	public record Reply(Function<String, @Nullable String> transport, List<?> soap) {

		/** No reply. */
		public static final Reply NONE = new Reply((name) -> null, List.of());

	}

}
