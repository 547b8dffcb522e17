package dev.soaptrace.internal.server;

import java.io.InputStream;
import java.util.List;
import java.util.Map;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.observation.TracedContext;
import dev.soaptrace.internal.recording.ExchangeDraft;
import dev.soaptrace.internal.recording.MessageDraft;
import dev.soaptrace.internal.recording.Recording;
import dev.soaptrace.internal.transport.ConnectionHeaders;
import dev.soaptrace.internal.transport.CopyingInputStream;
import dev.soaptrace.internal.transport.OutgoingHeaders;
import dev.soaptrace.internal.transport.Transports;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.transport.WebServiceConnection;

/**
 * One request to the server, from its first byte to the last byte of its reply.
 */
final class ServerCall {

	private static final String PROPERTY = ServerCall.class.getName();

	/** Carries a call to the next hook, while there is no message context yet. */
	private static final ThreadLocal<@Nullable ServerCall> arriving = new ThreadLocal<>();

	private final ServerChannel channel;

	private final Recording recording;

	private final Owner owner;

	private final ServerOutcome outcome = new ServerOutcome();

	private final OutgoingHeaders replyHeaders = new OutgoingHeaders();

	private @Nullable WebServiceConnection connection;

	private @Nullable ServerInspection inspection;

	private @Nullable Object endpoint;

	private boolean identified;

	ServerCall(ServerChannel channel, Owner owner) {
		this.channel = channel;
		this.recording = channel.recorder().begin(Side.SERVER);
		this.owner = owner;
	}

	static @Nullable ServerCall of(MessageContext context) {
		return (context.getProperty(PROPERTY) instanceof ServerCall call) ? call : null;
	}

	/**
	 * Takes the call that an earlier hook left for this thread.
	 */
	static @Nullable ServerCall takeArriving() {
		ServerCall call = arriving.get();
		arriving.set(null);
		return call;
	}

	void leaveForNextHook() {
		arriving.set(this);
	}

	ServerChannel channel() {
		return this.channel;
	}

	Owner owner() {
		return this.owner;
	}

	ExchangeDraft draft() {
		return this.recording.draft();
	}

	ServerOutcome outcome() {
		return this.outcome;
	}

	OutgoingHeaders replyHeaders() {
		return this.replyHeaders;
	}

	@Nullable WebServiceConnection connection() {
		return this.connection;
	}

	@Nullable ServerInspection inspection() {
		return this.inspection;
	}

	@Nullable String requestHeader(String name) {
		return (this.connection != null) ? ServerTransports.requestHeader(this.connection, name) : null;
	}

	void connected(WebServiceConnection connection) {
		this.connection = connection;
		ServerTransports.describe(connection, draft());
		draft().request().headers(this::requestHeaders);
	}

	private Map<String, List<String>> requestHeaders() {
		WebServiceConnection open = this.connection;
		Map<String, List<String>> headers = (open != null)
				? Guard.get("read the headers of a request", () -> ConnectionHeaders.ofRequest(open)) : null;
		return (headers != null) ? headers : Map.of();
	}

	InputStream copyRequest(InputStream in) {
		MessageDraft request = draft().request();
		return new CopyingInputStream(in,
				request.needsBytes() ? request.body(requestHeaders()) : request.body(this::requestHeader));
	}

	void dispatching(MessageContext context) {
		WebServiceConnection current = Transports.currentConnection();
		if (this.connection == null && current != null) {
			Guard.run("read a connection", () -> connected(current));
		}
		draft().stopwatch().endFirstPhase();
		context.setProperty(PROPERTY, this);
	}

	/**
	 * The dispatcher has found the endpoint. Only now do we read the request, so that a
	 * parser that reads on demand reports a broken one to the application and not to us.
	 */
	ServerInspection mapped(MessageContext context, Object endpoint) {
		if (this.inspection == null) {
			ServerInspection mapped = new ServerInspection(this, context, endpoint);
			this.inspection = mapped;
			this.endpoint = endpoint;
			Guard.run("read a request", () -> {
				draft().endpoint(Endpoints.nameOf(endpoint));
				identify(context.getRequest(), true);
				mapped.readFields();
			});
		}
		return this.inspection;
	}

	/**
	 * Reads the request, at first or again after it was decrypted, and starts the span.
	 */
	void identify(@Nullable WebServiceMessage request, boolean handling) {
		this.identified = true;
		if (request != null) {
			draft().facts(MessageFacts.of(request));
		}
		MessageFacts facts = draft().facts();
		TracedContext context = this.recording.context();
		if (this.endpoint != null) {
			DeclaredOperations.Names names = this.channel.declared().namesOf(this.endpoint, facts);
			context.name(names.operation(), names.action());
			if (names.disguised()) {
				this.recording.neverExclude();
			}
		}
		context.receive(new TracedContext.Incoming(this::requestHeader, facts.traceContext()));
		this.recording.observe(handling && this.owner != Owner.INSPECTOR);
		if (this.channel.traceIdHeader() != null && context.ids() != null) {
			this.replyHeaders.offer(this.channel.traceIdHeader(), context.ids().traceId());
		}
	}

	/**
	 * The dispatcher has returned or thrown, or the request could not be parsed.
	 */
	void handled(@Nullable MessageContext context) {
		Guard.run("read a reply", () -> {
			if (!this.identified) {
				identify((context != null) ? context.getRequest() : null, false);
			}
			if (context != null) {
				draft().stopwatch().endSecondPhase();
				draft().request().service(context.getRequest());
				this.outcome.finalReply(context, draft().response());
			}
			if (this.connection != null && ServerTransports.isHttp(this.connection)) {
				this.replyHeaders.complete(this.connection);
			}
		});
		if (this.inspection != null) {
			this.inspection.end();
		}
	}

	void end(@Nullable Integer status) {
		Guard.run("end a call", () -> {
			Integer known = (status != null || this.connection == null) ? status
					: ServerTransports.statusOf(this.connection, this.outcome);
			draft().status(known);
			this.recording.end(this.outcome.judge(known, draft().facts()));
		});
		this.recording.leaveThread();
	}

	/**
	 * The outermost hook that sees a call, and so ends it.
	 */
	enum Owner {

		/** The servlet's handler adapter. */
		SERVLET,

		/** The message factory and the dispatcher of any other receiver. */
		RECEIVER,

		/**
		 * The interceptor, for a receiver that we could not find. Nothing tells us of an
		 * {@link Error} then, so the span is not put on the thread.
		 */
		INSPECTOR

	}

}
