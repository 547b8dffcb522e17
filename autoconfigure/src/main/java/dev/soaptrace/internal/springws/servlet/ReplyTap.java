package dev.soaptrace.internal.springws.servlet;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

import dev.soaptrace.internal.call.ServerCall;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.recording.ByteSink;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/**
 * Tells a call what its caller gets from a servlet: the bytes that leave, the headers and
 * the status.
 */
final class ReplyTap implements ByteSink {

	/** The headers that a message sets, each once. */
	private static final Set<String> SINGLE = Set.of("Accept", "Content-Length", "Content-Type", "SOAPAction");

	private final ServerCall call;

	private final HttpServletResponse response;

	private @Nullable ByteSink body;

	/** Whether the container has taken the reply over, and ignores further bytes. */
	private boolean takenOver;

	ReplyTap(ServerCall call, HttpServletResponse response) {
		this.call = call;
		this.response = response;
	}

	boolean needsBytes() {
		return this.call.reply().needsBytes();
	}

	/**
	 * Adds our headers, while the reply still takes any.
	 */
	void beforeCommit() {
		beforeCommit(this.response.getStatus());
	}

	/**
	 * The same, with a status that is about to be set.
	 */
	void beforeCommit(int status) {
		if (status == HttpServletResponse.SC_UNAUTHORIZED) {
			Guard.run("read a servlet's reply",
					() -> this.call.unauthorized(this.response.getHeaders("WWW-Authenticate")));
		}
		if (!this.response.isCommitted()) {
			Guard.run("add a transport header", () -> this.call.replying().forEach(this.response::addHeader));
		}
	}

	private ByteSink body() {
		if (this.body == null) {
			beforeCommit();
			this.body = this.takenOver ? ByteSink.NONE
					: this.call.reply()
						.body((name) -> "Content-Type".equals(name) ? this.response.getContentType()
								: this.response.getHeader(name));
		}
		return this.body;
	}

	@Override
	public void write(int b) {
		body().write(b);
	}

	@Override
	public void write(byte[] bytes, int offset, int length) {
		body().write(bytes, offset, length);
	}

	@Override
	public void complete() {
		this.call.reply().complete();
	}

	/**
	 * The buffer was emptied, so what was written so far never leaves.
	 */
	void reset() {
		if (this.body != null) {
			this.body = null;
			this.call.replyDiscarded();
		}
	}

	/**
	 * The container answers with an error page or a redirect of its own.
	 */
	void takeOver() {
		this.takenOver = true;
		this.body = null;
	}

	/**
	 * Reads the reply at its end.
	 * @param threw whether an exception is on its way to the container
	 * @return the status
	 */
	int finish(boolean threw) {
		// The container answers an exception with 500, if it still can.
		boolean replaced = threw && !this.response.isCommitted();
		beforeCommit();
		if (this.takenOver || replaced) {
			this.call.replyDiscarded();
		}
		else if (!threw) {
			complete();
		}
		this.call.reply().headers((wanted) -> headers(wanted, this.takenOver || replaced));
		return replaced ? 500 : this.response.getStatus();
	}

	/**
	 * Reads the headers.
	 * @param bodyDiscarded whether to leave out those that describe the body
	 */
	private Map<String, List<String>> headers(Predicate<String> wanted, boolean bodyDiscarded) {
		Map<String, List<String>> headers = new LinkedHashMap<>();
		for (String name : this.response.getHeaderNames()) {
			if (wanted.test(name)) {
				// Containers build a collection for each call of getHeaders.
				String only = SINGLE.contains(name) ? this.response.getHeader(name) : null;
				headers.put(name, (only != null) ? List.of(only) : List.copyOf(this.response.getHeaders(name)));
			}
		}
		if (this.response.getContentType() != null && TransportHeaders.first(headers, "Content-Type") == null) {
			headers.put("Content-Type", List.of(this.response.getContentType()));
		}
		if (bodyDiscarded) {
			headers.keySet().removeIf((name) -> name.matches("(?i)Content-(Length|Type|Encoding)"));
		}
		return headers;
	}

}
