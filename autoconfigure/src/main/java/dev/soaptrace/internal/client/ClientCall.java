package dev.soaptrace.internal.client;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.addressing.PendingReplies;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.headers.HeaderSources;
import dev.soaptrace.internal.message.AddressingHeaders;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.OpenExchange;
import dev.soaptrace.internal.recording.ReceivedHeaders;
import dev.soaptrace.internal.recording.ThreadScope;
import dev.soaptrace.internal.recording.UnmaskedExchange;
import dev.soaptrace.internal.recording.UnmaskedMessage;
import dev.soaptrace.internal.recording.Verdict;
import dev.soaptrace.internal.settings.Propagation;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.context.MessageContext;

/**
 * One call of a client. Its methods are the events of the call, in their order. A call
 * that fails skips to {@link #failed}, and every call reaches {@link #end}.
 * <p>
 * Only the methods that run the application's providers and inspectors throw.
 */
public final class ClientCall {

	private final OpenExchange exchange;

	private final UnmaskedExchange unmasked;

	private final ClientOutcome outcome;

	private final HeaderSources headers;

	private final Supplier<List<SoapInspector<?>>> inspectors;

	private final @Nullable PendingReplies pendingReplies;

	private List<URI> addresses;

	/** The destinations' transport headers, which change with the connection. */
	private Map<String, String> destinationHeaders = Map.of();

	private @Nullable ClientInspection inspection;

	private PendingReplies.@Nullable Pending pending;

	ClientCall(OpenExchange exchange, URI uri, ClientOutcome outcome, HeaderSources headers,
			Supplier<List<SoapInspector<?>>> inspectors, @Nullable PendingReplies pendingReplies) {
		this.exchange = exchange;
		this.unmasked = exchange.unmasked();
		this.outcome = outcome;
		this.headers = headers;
		this.inspectors = inspectors;
		this.pendingReplies = pendingReplies;
		this.addresses = List.of(uri);
		exchange.address(uri.toString(), uri.getScheme());
		exchange.partner(headers.destinations().partnerAt(this.addresses));
	}

	/**
	 * The connection is open.
	 * @param target where it leads, which a balancing sender may have chosen
	 * @param silentTimeout whether it reports a timeout as a missing reply
	 */
	public void connected(@Nullable URI target, boolean silentTimeout, ReceivedHeaders replyHeaders) {
		List<URI> before = this.addresses;
		URI named = before.get(0);
		this.addresses = (target == null || target.equals(named)) ? List.of(named) : List.of(named, target);
		if (!this.addresses.equals(before)) {
			this.exchange.partner(this.headers.destinations().partnerAt(this.addresses));
		}
		if (this.inspection != null && !this.addresses.equals(before)) {
			// A sender that fails over has moved on, and the keys of one partner must not
			// follow it.
			this.destinationHeaders = this.inspection.take(this.headers.ofDestinations(this.addresses));
		}
		this.outcome.silentTimeout(silentTimeout);
		this.exchange.wire().received(replyHeaders);
	}

	/**
	 * The application is about to write its request.
	 */
	public void composing() {
		this.exchange.observeEarly();
	}

	/**
	 * Opens a scope in which the span is current, if it has started.
	 */
	public ThreadScope enterThread() {
		ThreadScope scope = this.exchange.openScope();
		this.exchange.makeSpanCurrent();
		return scope;
	}

	/**
	 * The application has written its request.
	 */
	public void composed(WebServiceMessage request) {
		Guard.run("read a request", () -> {
			read(request);
			this.exchange.observe();
		});
	}

	/**
	 * Adds our headers and runs the inspectors, before any interceptor signs the request.
	 */
	public void prepare(MessageContext context) {
		this.inspection = new ClientInspection(this.exchange, context, this.addresses.get(0), this.outcome);
		this.outcome.prepared();
		this.destinationHeaders = this.inspection.addHeaders(this.headers, this.addresses);
		if (propagation().inSoap()) {
			this.inspection.addTraceContext();
		}
		this.inspection.before(this.inspectors.get());
		this.unmasked.request().service(context.getRequest());
	}

	/**
	 * The request is final, and goes to the transport.
	 */
	public void sending(WebServiceMessage request) {
		Guard.run("read a request", () -> {
			this.outcome.sending(request);
			this.unmasked.request().service(request);
			AddressingHeaders addressing = read(request).addressing();
			if (this.pendingReplies != null && addressing.messageId() != null && addressing.expectsAsyncReply()) {
				this.pending = this.pendingReplies.expect(addressing.messageId(), this.unmasked.payload());
			}
		});
	}

	/**
	 * The transport headers to add to this connection, where the application has set
	 * none. Of names that differ only in case, the first counts.
	 */
	public Map<String, String> transportHeaders() {
		Map<String, String> all = new LinkedHashMap<>(this.exchange.wire().offered());
		this.destinationHeaders.forEach(all::putIfAbsent);
		if (propagation().inTransport()) {
			this.exchange.context().outgoing().forEach((name, value) -> {
				if (TransportHeaders.canHold(value)) {
					all.putIfAbsent(name, value);
				}
			});
		}
		return all;
	}

	/**
	 * The request's body is about to be written, perhaps anew on another connection.
	 * @return where to copy it
	 */
	public ByteSink writing(Map<String, List<String>> requestHeaders) {
		this.unmasked.request().discardBody();
		return this.unmasked.request().body(requestHeaders);
	}

	public void written() {
		this.unmasked.request().complete();
		this.unmasked.stopwatch().endFirstPhase();
	}

	/**
	 * The transport has the start of the reply.
	 */
	public void answered(@Nullable Integer status) {
		this.outcome.status(status);
		this.unmasked.stopwatch().endSecondPhase();
	}

	/**
	 * The reply's body is about to be read.
	 * @return where to copy it, or {@code null} if none of it is kept
	 */
	public @Nullable ByteSink reading() {
		UnmaskedMessage response = this.unmasked.response();
		if (!response.wantsBody()) {
			return null;
		}
		response.discardBody();
		return response.body(this.exchange.wire().received().all());
	}

	/**
	 * How much of a reply is captured: nothing, without capture.
	 */
	public int capturedSize() {
		return this.unmasked.response().needsBytes() ? this.unmasked.response().maxSize() : 0;
	}

	/**
	 * The transport has read a reply, which interceptors may still change.
	 */
	public void received(WebServiceMessage reply) {
		this.outcome.received(reply);
	}

	/**
	 * Whether an inspector waits to see how the call went.
	 */
	public boolean awaitsInspection() {
		return this.inspection != null && this.inspection.isOpen();
	}

	/**
	 * The reply has passed the interceptors, or there is none. Runs the inspectors.
	 * @param fault whether it arrived as a fault
	 */
	public void replied(boolean fault) {
		if (this.inspection == null) {
			return;
		}
		this.inspection.after();
		WebServiceMessage reply = this.inspection.response();
		if (reply != null) {
			this.outcome.replied(reply, fault);
			this.unmasked.payload().reply(reply, false);
			this.unmasked.response().service(reply);
		}
	}

	/**
	 * The caller has taken its result from the reply, or is about to get an exception.
	 */
	public void completed() {
		WebServiceMessage reply = (this.inspection != null) ? this.inspection.response() : null;
		if (reply == null) {
			return;
		}
		if (this.outcome.completed(reply)) {
			this.unmasked.response().service(reply);
		}
		this.unmasked.payload().reply(reply, true);
	}

	/**
	 * Runs the inspectors that no reply has reached. It is too late for them to fail the
	 * call.
	 */
	public void finishInspection() {
		if (this.inspection != null) {
			this.inspection.finish();
		}
	}

	public void failed(Throwable failure) {
		this.outcome.failed(failure);
	}

	/**
	 * Something has ended the call that was shown to nobody but its caller.
	 */
	public void aborted() {
		this.outcome.aborted();
	}

	/**
	 * The connection is about to close.
	 */
	public void closing() {
		finishInspection();
		if (this.inspection != null) {
			Guard.run("read the headers of a reply", this.inspection::shareReply);
		}
		// Without capture, the headers are needed for the secrets that a text may repeat.
		boolean needed = this.unmasked.captures() || this.outcome.mayQuoteReply()
				|| this.unmasked.payload().quotesReply();
		if (needed && !this.exchange.wire().received().all().isEmpty()) {
			this.unmasked.response().headers(this.exchange.wire().received()::all);
		}
	}

	/**
	 * Ends the call, or leaves it waiting for an asynchronous reply.
	 */
	public void end() {
		Guard.run("end a call", () -> {
			this.unmasked.sent(this.outcome.isSent());
			this.unmasked.status(this.outcome.status());
			Verdict verdict = this.outcome.judge(this.unmasked.facts(), this.unmasked.payload().complete());
			if (this.pending != null && verdict.pattern() == ExchangePattern.ONE_WAY) {
				this.unmasked.releaseRequest();
				this.pending.endWhenAnswered(this.exchange);
				return;
			}
			if (this.pending != null) {
				this.pending.cancel();
			}
			this.exchange.end(verdict);
		});
	}

	private MessageFacts read(WebServiceMessage request) {
		this.unmasked.facts(MessageFacts.of(request));
		MessageFacts facts = this.unmasked.facts();
		this.exchange.context().name(facts.operation(), this.unmasked.name(facts.action()));
		this.unmasked.payload().request(request, true);
		return facts;
	}

	private Propagation propagation() {
		return this.headers.destinations().propagationTo(this.addresses);
	}

}
