package dev.soaptrace.internal.springws.client;

import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;

import dev.soaptrace.internal.call.ClientCall;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.ReceivedHeaders;
import dev.soaptrace.internal.springws.SpringWsInternals;
import dev.soaptrace.internal.springws.transport.ConnectionHeaders;
import dev.soaptrace.internal.springws.transport.OutgoingHeaders;
import dev.soaptrace.internal.springws.transport.TappedInputStream;
import dev.soaptrace.internal.springws.transport.Transports;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.http.AbstractHttpSenderConnection;

/**
 * Tells a call what passes over one connection. It asks the connection nothing that could
 * cause I/O: asking a {@code URLConnection} for its status sends the request.
 */
final class ConnectionTap implements ReceivedHeaders {

	private final WebServiceConnection connection;

	private final ClientCall call;

	private final OutgoingHeaders requestHeaders;

	private @Nullable ByteSink requestSink;

	private boolean answered;

	/** Behind a decorator, a call may have several connections, each with its own. */
	private @Nullable Integer status;

	private boolean replyOpened;

	private @Nullable Map<String, List<String>> replyHeaders;

	ConnectionTap(WebServiceConnection connection, ClientCall call) {
		this.connection = connection;
		this.call = call;
		this.requestHeaders = new OutgoingHeaders(connection);
	}

	WebServiceConnection connection() {
		return this.connection;
	}

	OutgoingHeaders requestHeaders() {
		return this.requestHeaders;
	}

	/**
	 * Makes this the connection that the call knows of.
	 */
	void announce() {
		URI target = (this.connection instanceof AbstractHttpSenderConnection) ? Transports.uriOf(this.connection)
				: null;
		this.call.connected(target, Transports.timesOutSilently(this.connection), this);
	}

	/**
	 * Adds our headers, once.
	 * @return where to copy the body
	 */
	ByteSink beforeBody() {
		if (this.requestSink == null) {
			Map<String, String> ours = this.call.is(ClientCall.Stage.SENT) ? this.call.transportHeaders() : Map.of();
			this.requestSink = this.call.writing(this.requestHeaders.complete(ours));
		}
		return this.requestSink;
	}

	/**
	 * The transport has its reply, so the status and the headers can be read.
	 */
	void answered() {
		if (!this.answered) {
			answered((Integer) Guard.get("read the HTTP status",
					() -> SpringWsInternals.RESPONSE_CODE.call(this.connection)));
		}
	}

	void answered(@Nullable Integer code) {
		if (!this.answered) {
			this.answered = true;
			this.status = code;
			this.call.answered(code);
		}
	}

	@Nullable Integer status() {
		return this.status;
	}

	/**
	 * Copies the reply as it is read, unless an earlier hook does.
	 */
	InputStream copyReply(InputStream in) {
		if (this.replyOpened) {
			return in;
		}
		answered();
		this.replyOpened = true;
		ByteSink sink = this.call.reading();
		return (sink != null) ? new TappedInputStream(in, sink) : in;
	}

	/**
	 * Captures the page of an HTTP error, which the template leaves unread.
	 * @return whether a read is still under way, so that closing could block
	 */
	boolean captureErrorPage() {
		if (this.replyOpened || this.status == null || this.status / 100 == 2) {
			return false;
		}
		this.replyOpened = true;
		ByteSink page = (this.call.capturedSize() > 0) ? this.call.reading() : null;
		return page != null && !ErrorPages.copy(this.connection, page, this.call.capturedSize());
	}

	@Override
	public Map<String, List<String>> all() {
		if (this.replyHeaders == null && (this.status != null || this.replyOpened)) {
			this.replyHeaders = Guard.get("read the headers of a reply",
					() -> ConnectionHeaders.ofReply(this.connection));
		}
		return (this.replyHeaders != null) ? this.replyHeaders : Map.of();
	}

	@Override
	public @Nullable String first(String name) {
		return ConnectionHeaders.first(all(), this.connection, name);
	}

}
