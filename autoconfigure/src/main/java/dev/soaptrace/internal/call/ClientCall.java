package dev.soaptrace.internal.call;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.internal.addressing.PendingReplies;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.message.AddressingHeaders;
import dev.soaptrace.internal.message.Envelope;
import dev.soaptrace.internal.message.Message;
import dev.soaptrace.internal.message.Roles;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.Ending;
import dev.soaptrace.internal.recording.ReceivedHeaders;
import dev.soaptrace.internal.scope.HeaderFrame;
import org.jspecify.annotations.Nullable;

/**
 * One call of a client. Its methods are the events of the call, in their order. A call
 * that fails skips to {@link #failed}, and every call reaches {@link #end}. It is judged
 * by what its caller received: the message and the status count as much as an exception.
 */
public final class ClientCall extends Call {

	private URI uri;

	/** Whether the call delivers a server's reply, and so expects none. */
	private final boolean delivery;

	private ClientHeaders headers;

	private Stage stage = Stage.BEGUN;

	private boolean silentTimeout;

	private PendingReplies.@Nullable Pending pending;

	private @Nullable Message reply;

	private boolean replyRead;

	private @Nullable Fault thrownFault;

	/** Whether interceptors have made a success of a fault. */
	private boolean repaired;

	private ClientCall(Channel channel, URI uri, boolean delivery) {
		super(Side.CLIENT, channel);
		this.uri = uri;
		this.delivery = delivery;
		address(uri.toString(), uri.getScheme());
		this.headers = new ClientHeaders(channel, uri, this.context, this.record);
	}

	/**
	 * Begins a call, before its connection opens.
	 */
	public static ClientCall to(URI uri, Channel channel) {
		return new ClientCall(channel, uri, false);
	}

	/**
	 * Begins a call that delivers a server's reply to its WS-Addressing address. That
	 * reply may echo the secrets of the request that this thread serves.
	 */
	public static ClientCall delivering(URI uri, Channel channel) {
		ClientCall call = new ClientCall(channel, uri, true);
		Call served = ServerCall.current();
		if (served != null) {
			served.learnRequest();
			call.record.continueFrom(served.record);
		}
		return call;
	}

	public URI uri() {
		return this.uri;
	}

	/**
	 * Whether the call has got as far as a stage.
	 */
	public boolean is(Stage reached) {
		return this.stage.compareTo(reached) >= 0;
	}

	private void reach(Stage next) {
		this.stage = is(next) ? this.stage : next;
	}

	/**
	 * A connection is open.
	 * @param target where it leads, which a balancing sender may have chosen
	 * @param silentTimeout whether it reports a timeout as a missing reply
	 */
	public void connected(@Nullable URI target, boolean silentTimeout, ReceivedHeaders replyHeaders) {
		this.headers.leadTo(target);
		this.silentTimeout = silentTimeout;
		this.received = replyHeaders;
	}

	/**
	 * The application is about to write its request.
	 */
	public void composing() {
		observeEarly();
	}

	/**
	 * Opens a scope in which the span is current, if it has started.
	 */
	public ThreadScope enterThread() {
		ThreadScope scope = openScope();
		makeSpanCurrent();
		return scope;
	}

	/**
	 * The application has written its request.
	 */
	public void composed(Message request) {
		reach(Stage.COMPOSED);
		Guard.run("read a request", () -> {
			read(request, Roles.SERVICE);
			name();
			observe();
		});
	}

	private void name() {
		this.context.name(this.facts.operation(), this.record.action(this.facts.action()));
	}

	/**
	 * Adds our SOAP headers, before any interceptor signs the request, and gathers those
	 * for the transport. It throws what a provider throws.
	 * @param scopes the scopes of headers that the caller has open
	 */
	public void addHeaders(Message request, List<HeaderFrame> scopes) {
		reach(Stage.PREPARED);
		this.headers.addTo(request, scopes, this::offer);
	}

	/**
	 * The application has given the request another address. Its headers are to be added
	 * anew, since those of one partner must not reach another.
	 */
	public void redirected(URI target) {
		this.uri = target;
		address(target.toString(), target.getScheme());
		this.offered = Map.of();
		this.headers = new ClientHeaders(this.channel, target, this.context, this.record);
	}

	/**
	 * The request is as the application means it, and interceptors may encrypt it next.
	 */
	public void prepared(Message request) {
		this.request.service(request);
		this.payload.request(request, true);
	}

	/**
	 * The request is final, and goes to the transport.
	 * @param untouched whether no code of the application has had it since it was
	 * composed, or will have
	 */
	public void sending(Message request, boolean untouched) {
		reach(Stage.SENT);
		this.requestUntouched = untouched;
		Guard.run("read a request", () -> {
			this.fault = this.delivery ? Envelope.faultIn(request) : null;
			prepared(request);
			if (!untouched || this.headers.addedSoapHeaders()) {
				read(request, Roles.SERVICE);
			}
			// The action may repeat a secret of the headers.
			name();
			AddressingHeaders addressing = this.facts.addressing();
			PendingReplies replies = this.delivery ? null : this.channel.pendingReplies();
			if (replies != null && addressing.messageId() != null && addressing.expectsAsyncReply()) {
				this.pending = replies.expect(addressing.messageId(), this.payload);
			}
		});
	}

	/**
	 * The transport headers to add to this connection, where the application has set
	 * none. Of names that differ only in case, the first counts.
	 */
	public Map<String, String> transportHeaders() {
		Map<String, String> all = new LinkedHashMap<>();
		transportHeaders(all::putIfAbsent);
		return all;
	}

	/**
	 * The same, one after another.
	 */
	public void transportHeaders(BiConsumer<String, String> transport) {
		this.headers.forTransport(this.offered, transport);
	}

	/**
	 * The request's body is about to be written, perhaps anew on another connection.
	 * @return where to copy it
	 */
	public ByteSink writing(Map<String, List<String>> requestHeaders) {
		this.request.discardBody();
		return this.request.body(requestHeaders);
	}

	/**
	 * The same for headers that are read only if they are needed.
	 */
	public ByteSink writingWith(ReceivedHeaders requestHeaders) {
		this.request.discardBody();
		return this.request.bodyWith(requestHeaders);
	}

	public void written() {
		this.request.complete();
		this.stopwatch.endFirstPhase();
	}

	/**
	 * The transport has the start of the reply.
	 */
	public void answered(@Nullable Integer status) {
		this.status = status;
		this.stopwatch.endSecondPhase();
	}

	/**
	 * The reply's body is about to be read.
	 * @return where to copy it, or {@code null} if none of it is kept
	 */
	public @Nullable ByteSink reading() {
		if (!this.response.wantsBody()) {
			return null;
		}
		this.response.discardBody();
		return this.response.body(this.received.all());
	}

	/**
	 * How much of a reply is captured: nothing, without capture.
	 */
	public int capturedSize() {
		return this.response.needsBytes() ? this.response.maxSize() : 0;
	}

	/**
	 * How much of a reply is kept, for capture or not.
	 */
	public int wantedSize() {
		return this.response.wantsBody() ? this.response.maxSize() : 0;
	}

	/**
	 * The transport has read a reply, which interceptors may still change.
	 */
	public void received(Message reply) {
		this.reply = reply;
	}

	/**
	 * The reply as it was last seen.
	 */
	public @Nullable Message reply() {
		return this.reply;
	}

	/**
	 * The reply has passed the interceptors.
	 * @param cameAsFault whether it arrived as a fault
	 */
	public void replied(Message reply, boolean cameAsFault) {
		// One that is still arriving is read after the caller has used it, so that any
		// error of the parser goes to the caller.
		if (cameAsFault || !reply.isArriving()) {
			readReply(reply);
			this.repaired = cameAsFault && this.fault == null;
		}
		this.payload.reply(reply, false);
		this.response.service(reply);
	}

	private void readReply(Message message) {
		this.reply = message;
		this.replyRead = true;
		this.fault = Envelope.faultIn(message);
	}

	/**
	 * The caller has taken its result from the reply, or is about to get an exception.
	 */
	public void completed(Message reply) {
		if (!this.replyRead) {
			readReply(reply);
			this.response.service(reply);
		}
		this.payload.reply(reply, true);
		// The search may have parsed the rest of it.
		this.response.keepTree(reply);
	}

	/**
	 * The caller gets an exception.
	 * @param fault the fault that it stands for, if the stack tells
	 */
	public void failed(Throwable failure, @Nullable Fault fault) {
		this.thrown = failure;
		this.thrownFault = fault;
	}

	/**
	 * A request that was streamed has passed, and its bytes may tell more than its stack.
	 */
	public void streamed() {
		Guard.run("read a request", () -> {
			Message written = requestInBytes();
			if (written != null) {
				read(written, Roles.SERVICE);
				name();
			}
		});
	}

	/**
	 * The connection is about to close, and its headers with it.
	 * @param soapHeaders gives those of the reply, for the caller's scopes
	 */
	public void closing(Supplier<List<?>> soapHeaders) {
		this.headers.shareReply(this.received, soapHeaders);
		// Without capture, they are needed for the secrets that a text may repeat.
		boolean needed = captures() || this.thrown != null || this.fault != null
				|| (this.reply != null && !this.replyRead) || this.payload.quotesReply();
		if (needed && !this.received.all().isEmpty()) {
			this.response.headers(this.received::named);
		}
	}

	/**
	 * Ends the call, or leaves it waiting for an asynchronous reply.
	 */
	public void end() {
		Guard.run("end a call", () -> {
			this.record.builder.sent(is(Stage.SENT));
			Ending ending = judge(this.payload.complete());
			if (this.pending != null && ending.pattern() == ExchangePattern.ONE_WAY) {
				learnRequest();
				this.pending.endWhenAnswered(this::finish);
				return;
			}
			if (this.pending != null) {
				this.pending.cancel();
			}
			finish(ending);
		});
	}

	private Ending judge(@Nullable Fault refusal) {
		if (this.reply != null && !this.replyRead) {
			readReply(this.reply);
		}
		boolean badStatus = this.status != null && this.status / 100 != 2;
		if (this.thrownFault != null) {
			return Ending.fault((this.thrownFault.code() == null && this.fault != null) ? this.fault : this.thrownFault,
					this.thrown);
		}
		if (this.fault != null && !(this.delivery && (badStatus || this.thrown != null))) {
			return Ending.fault(this.fault, this.thrown)
				.as(this.delivery ? ExchangePattern.ONE_WAY : ExchangePattern.REQUEST_REPLY);
		}
		if (refusal != null) {
			return Ending.fault(refusal, this.thrown);
		}
		if (this.thrown != null) {
			return Ending.error(this.thrown);
		}
		if (this.aborted != null) {
			return this.aborted;
		}
		if (!is(Stage.SENT)) {
			return is(Stage.PREPARED) ? Ending.success(ExchangePattern.REQUEST_REPLY) : Ending.error(
					"RequestNotPrepared",
					"Marshalling or the request callback failed. The SOAP stack gives that exception to the caller alone.");
		}
		if (this.status != null && badStatus && !this.repaired) {
			return Ending.errorStatus(this.status);
		}
		if (this.reply != null) {
			return Ending.success(ExchangePattern.REQUEST_REPLY);
		}
		if (this.silentTimeout && !this.delivery && !this.facts.addressing().declinesDirectReply()) {
			return Ending.error("ReplyTimeout", "No reply arrived within the sender's receive timeout");
		}
		return Ending.success(ExchangePattern.ONE_WAY);
	}

	/**
	 * How far a request has got.
	 */
	public enum Stage {

		/** It is not written yet. */
		BEGUN,

		/** The application has written it. */
		COMPOSED,

		/** It has got our headers. */
		PREPARED,

		/** It has gone to the transport. */
		SENT

	}

}
