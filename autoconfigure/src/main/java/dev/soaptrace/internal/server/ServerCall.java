package dev.soaptrace.internal.server;

import java.net.URI;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

import dev.soaptrace.internal.addressing.PendingReplies;
import dev.soaptrace.internal.addressing.ServedRequest;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.message.Roles;
import dev.soaptrace.internal.observation.TracedContext;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.OpenExchange;
import dev.soaptrace.internal.recording.ReceivedHeaders;
import dev.soaptrace.internal.recording.ThreadScope;
import dev.soaptrace.internal.recording.UnmaskedExchange;
import dev.soaptrace.internal.recording.UnmaskedMessage;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.context.MessageContext;

/**
 * One request to the server. Its methods are the events of the call, in their order. A
 * request that is refused or fails skips some, and every one reaches {@link #end}.
 * <p>
 * Only the methods that run the application's inspectors throw.
 */
public final class ServerCall {

	private final OpenExchange exchange;

	private final UnmaskedExchange unmasked;

	private final ServerOutcome outcome;

	private final Checks checks;

	private final @Nullable String traceIdHeader;

	private final @Nullable PendingReplies pendingReplies;

	private Supplier<@Nullable URI> uri = () -> null;

	private boolean identified;

	private @Nullable ServerInspection inspection;

	private boolean guarded;

	ServerCall(OpenExchange exchange, Checks checks, @Nullable String traceIdHeader,
			@Nullable PendingReplies pendingReplies) {
		this.exchange = exchange;
		this.unmasked = exchange.unmasked();
		this.outcome = new ServerOutcome(this.unmasked.response(), this.unmasked.payload());
		this.checks = checks;
		this.traceIdHeader = traceIdHeader;
		this.pendingReplies = pendingReplies;
	}

	/**
	 * The request has reached the application, or has come further through its filters.
	 * @param address the address for the record, which need not be a valid URI
	 */
	public void arrived(@Nullable String address, @Nullable String scheme, ReceivedHeaders headers) {
		this.exchange.address(address, scheme);
		this.exchange.wire().received(headers);
		this.unmasked.request().headers(headers::all);
	}

	/**
	 * The request is one that has ended, and that the container sends round again for its
	 * error page. It is checked like any other, and not recorded.
	 */
	public void cameForErrorPage() {
		this.exchange.discard();
	}

	/**
	 * Spring WS has the request.
	 * @param uri gives the address as Spring WS tells it to the application
	 */
	public void connected(Supplier<@Nullable URI> uri) {
		this.uri = uri;
	}

	/**
	 * Opens a scope around what follows. The span becomes current only inside such a
	 * scope, which takes it off the thread again whatever is thrown.
	 */
	public ThreadScope guardThread() {
		return this.exchange.openScope();
	}

	/**
	 * The request's body is about to be read.
	 * @return where to copy it
	 */
	public ByteSink reading() {
		ReceivedHeaders headers = this.exchange.wire().received();
		UnmaskedMessage request = this.unmasked.request();
		return request.needsBytes() ? request.body(headers.all()) : request.body(headers::first);
	}

	public void parsed() {
		this.unmasked.stopwatch().endFirstPhase();
	}

	/**
	 * The dispatcher has found the endpoint. Only now do we read the request, so that a
	 * parser that reads on demand reports a broken one to the application and not to us.
	 */
	public void mapped(MessageContext context, ServedEndpoint endpoint) {
		ServerInspection mapped = new ServerInspection(this.exchange, context, endpoint, this.checks, this.outcome,
				this.uri);
		this.inspection = mapped;
		Guard.run("read a request", () -> {
			this.unmasked.endpoint(endpoint.name());
			identify(context.getRequest());
			mapped.readFields();
		});
	}

	/**
	 * The interceptors are about to run.
	 * @return the scope in which the span, the fields and the request are on the thread
	 */
	public ThreadScope handling() {
		this.guarded = this.exchange.isInScope();
		ThreadScope scope = this.exchange.openScope();
		UnmaskedExchange outer = ServedRequest.swap(this.unmasked);
		scope.onClose(() -> ServedRequest.swap(outer));
		inspection().bindFields(scope);
		makeSpanCurrent();
		return scope;
	}

	/**
	 * An interceptor may have decrypted the request.
	 */
	public void decrypted() {
		if (this.unmasked.facts().encrypted()) {
			Guard.run("read a request", () -> identify(inspection().request()));
			// An operation that may be excluded gets its span only now.
			makeSpanCurrent();
		}
	}

	/**
	 * The interceptors have let the request pass. Checks the fields and runs the
	 * inspectors.
	 * @return whether the endpoint may run
	 */
	public boolean beforeEndpoint() throws Exception {
		decrypted();
		WebServiceMessage request = inspection().request();
		this.unmasked.request().service(request);
		this.unmasked.payload().request(request, false);
		if (!inspection().before()) {
			return false;
		}
		String repliesTo = this.unmasked.facts().addressing().repliesTo();
		if (this.pendingReplies != null && repliesTo != null) {
			this.unmasked.reply(this.pendingReplies.arrived(repliesTo, request));
		}
		return true;
	}

	/**
	 * Something has thrown, and a resolver may turn that into a fault.
	 */
	public void thrown(Throwable failure) {
		this.outcome.thrown(failure);
	}

	/**
	 * The endpoint has replied. Runs the inspectors.
	 */
	public void afterReply() throws Exception {
		inspection().afterReply();
	}

	/**
	 * The reply is a fault. Runs the inspectors.
	 */
	public void afterFault() {
		inspection().afterFault();
	}

	/**
	 * The dispatcher is done. Runs the inspectors that no reply has reached, as after a
	 * one-way message.
	 */
	public void dispatched() {
		if (inspection().isOpen()) {
			inspection().afterFault();
		}
	}

	/**
	 * The reply has passed interceptors of the application, and the next may encrypt it.
	 */
	public void intercepted(WebServiceMessage reply) {
		Guard.run("read a reply", () -> {
			this.outcome.beforeEncryption(reply);
			this.unmasked.payload().changedReply(reply);
		});
	}

	/**
	 * An exception has reached the transport.
	 */
	public void escaped(Throwable failure) {
		this.outcome.escaped(failure);
	}

	/**
	 * Something has ended the call that was shown to nobody but the transport.
	 */
	public void aborted() {
		this.outcome.aborted();
	}

	/**
	 * The application has returned or thrown, and its reply is final.
	 */
	public void handled(MessageContext context) {
		Guard.run("read a reply", () -> {
			if (!this.identified) {
				identify(context.getRequest());
			}
			this.unmasked.stopwatch().endSecondPhase();
			this.unmasked.request().service(context.getRequest());
			this.outcome.finalReply(context);
			this.unmasked.payload().servedRequest(context.getRequest(), this.outcome.isAccepted());
		});
		if (this.inspection != null) {
			this.inspection.finish();
		}
	}

	/**
	 * The reply is a 401.
	 * @param challenges its {@code WWW-Authenticate} headers
	 */
	public void unauthorized(Collection<String> challenges) {
		if (!this.identified
				&& Challenges.asksForCredentials(this.exchange.wire().received().first("Authorization"), challenges)) {
			this.unmasked.challenge();
			this.outcome.challenge();
		}
	}

	/**
	 * The reply is about to leave, perhaps for a request that nobody has read.
	 * @return the transport headers to add, each handed out once
	 */
	public Map<String, String> replying() {
		if (!this.identified && this.traceIdHeader != null) {
			Guard.run("start an observation", () -> identify(null));
		}
		Map<String, String> offered = this.exchange.wire().offered();
		Map<String, String> headers = offered.isEmpty() ? Map.of() : new LinkedHashMap<>(offered);
		offered.clear();
		return headers;
	}

	/**
	 * The reply as it is written.
	 */
	public UnmaskedMessage reply() {
		return this.unmasked.response();
	}

	/**
	 * What was written of the reply will not reach the caller.
	 */
	public void replyDiscarded() {
		this.outcome.replyDiscarded();
	}

	public void end(@Nullable Integer status) {
		Guard.run("end a call", () -> {
			if (!this.identified) {
				identify(null);
			}
			this.unmasked.status(status);
			this.exchange.end(this.outcome.judge(status, this.unmasked.facts()));
		});
	}

	/**
	 * Reads the request, at first or again after it was decrypted, and starts the span.
	 */
	private void identify(@Nullable WebServiceMessage request) {
		this.identified = true;
		ServedEndpoint endpoint = (this.inspection != null) ? this.inspection.servedBy() : null;
		if (request != null) {
			this.unmasked.facts(MessageFacts.of(request, (endpoint != null) ? endpoint.roles() : Roles.SERVICE));
		}
		TracedContext context = this.exchange.context();
		if (endpoint != null) {
			ServedEndpoint.Names names = endpoint.namesOf(this.unmasked.facts());
			context.name(names.operation(), names.action());
			context.setContextualName(names.namedByAction() ? "soap " + names.action() : null);
			if (names.disguised()) {
				this.exchange.neverExclude();
			}
		}
		context.receive(this.exchange.wire().received()::first, this.unmasked.facts().traceContext());
		this.exchange.observe();
		if (this.traceIdHeader != null && context.ids() != null) {
			this.exchange.wire().offer(this.traceIdHeader, context.ids().traceId());
		}
	}

	private void makeSpanCurrent() {
		if (this.guarded) {
			this.exchange.makeSpanCurrent();
		}
	}

	private ServerInspection inspection() {
		return Objects.requireNonNull(this.inspection, "The request has no endpoint yet");
	}

}
