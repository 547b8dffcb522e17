package dev.soaptrace.internal.client;

import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.recording.ExchangeDraft;
import dev.soaptrace.internal.recording.MessageDraft;
import dev.soaptrace.internal.transport.ByteSink;
import dev.soaptrace.internal.transport.ConnectionHeaders;
import dev.soaptrace.internal.transport.CopyingInputStream;
import dev.soaptrace.internal.transport.OutgoingHeaders;
import dev.soaptrace.internal.transport.Transports;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.http.AbstractHttpSenderConnection;

/**
 * What passes over the connection of one call. It asks the connection nothing that could
 * cause I/O: asking a {@code URLConnection} for its status sends the request.
 */
final class ClientWire {

	private final ExchangeDraft draft;

	private final OutgoingHeaders headers = new OutgoingHeaders();

	private @Nullable WebServiceConnection connection;

	private boolean tapped;

	private boolean sent;

	private @Nullable ByteSink requestSink;

	private @Nullable Integer status;

	private boolean answered;

	private boolean replyOpened;

	private @Nullable Map<String, List<String>> replyHeaders;

	ClientWire(ExchangeDraft draft) {
		this.draft = draft;
	}

	/**
	 * Takes the real connection.
	 * @param tapped whether a hook will pass the reply's stream to {@link #copyReply}
	 */
	void opened(WebServiceConnection connection, boolean tapped) {
		this.connection = connection;
		this.tapped = tapped;
	}

	@Nullable WebServiceConnection connection() {
		return this.connection;
	}

	boolean isTapped() {
		return this.tapped;
	}

	OutgoingHeaders headers() {
		return this.headers;
	}

	boolean isSent() {
		return this.sent;
	}

	@Nullable Integer status() {
		return this.status;
	}

	boolean timesOutSilently() {
		return this.connection != null && Transports.timesOutSilently(this.connection);
	}

	void sending() {
		this.sent = true;
	}

	/**
	 * Adds our headers, once.
	 * @return where to copy the body
	 */
	ByteSink beforeBody() {
		if (this.requestSink == null) {
			Map<String, List<String>> all = Guard.get("add transport headers",
					() -> this.headers.complete(Objects.requireNonNull(this.connection)));
			this.requestSink = this.draft.request().body((all != null) ? all : Map.of());
		}
		return this.requestSink;
	}

	void written() {
		this.draft.request().complete();
		this.draft.stopwatch().endFirstPhase();
	}

	/**
	 * The transport has its reply, so the status and the headers can be read.
	 */
	void answered() {
		if (!this.answered) {
			answered((this.connection instanceof AbstractHttpSenderConnection http)
					? Guard.get("read the HTTP status", () -> ConnectionMethods.responseCode(http)) : null);
		}
	}

	void answered(@Nullable Integer status) {
		if (!this.answered) {
			this.answered = true;
			this.status = status;
			this.draft.stopwatch().endSecondPhase();
		}
	}

	InputStream copyReply(InputStream in) {
		answered();
		this.replyOpened = true;
		return this.draft.response().needsBytes()
				? new CopyingInputStream(in, this.draft.response().body(replyHeaders())) : in;
	}

	@Nullable String replyHeader(String name) {
		return (this.connection != null) ? ConnectionHeaders.first(replyHeaders(), this.connection, name) : null;
	}

	Map<String, List<String>> replyHeaders() {
		WebServiceConnection open = this.connection;
		if (this.replyHeaders == null && open != null && (this.status != null || this.replyOpened)) {
			this.replyHeaders = Guard.get("read the headers of a reply", () -> ConnectionHeaders.ofReply(open));
		}
		return (this.replyHeaders != null) ? this.replyHeaders : Map.of();
	}

	/**
	 * Captures what the template left unread, before the connection closes.
	 * @return whether a read is still under way, so that closing could block
	 */
	boolean captureRest() {
		if (!this.draft.captures() || (this.status == null && !this.replyOpened)) {
			return false;
		}
		Map<String, List<String>> known = replyHeaders();
		MessageDraft response = this.draft.response();
		response.headers(() -> known);
		return response.needsBytes() && !this.replyOpened && this.status != null && this.status / 100 != 2
				&& this.connection instanceof AbstractHttpSenderConnection http
				&& !ErrorPages.copy(http, response.body(known), response.maxSize());
	}

}
