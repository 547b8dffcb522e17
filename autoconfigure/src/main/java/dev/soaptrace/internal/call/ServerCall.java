package dev.soaptrace.internal.call;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.inspection.SoapCallRefusedException;
import dev.soaptrace.internal.addressing.PendingReplies;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.message.AddressingHeaders;
import dev.soaptrace.internal.message.Envelope;
import dev.soaptrace.internal.message.HeaderBlock;
import dev.soaptrace.internal.message.Message;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.message.Roles;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.Ending;
import dev.soaptrace.internal.recording.ReceivedHeaders;
import dev.soaptrace.internal.recording.UnmaskedMessage;
import dev.soaptrace.internal.scope.FieldFrame;
import org.jspecify.annotations.Nullable;

/**
 * One request to the server. Its methods are the events of the call, in their order. A
 * request that is refused or fails skips some, and every one reaches {@link #end}. It is
 * judged by what its caller received.
 */
public final class ServerCall extends Call {

	private static final ThreadLocal<@Nullable ServerCall> current = new ThreadLocal<>();

	private @Nullable ServedEndpoint endpoint;

	private @Nullable FieldFrame fields;

	private boolean identified;

	private boolean guarded;

	/** Whether the application has made a reply, wherever that then went. */
	private boolean replied;

	/** Whether a reply goes back on the connection of the request. */
	private boolean direct;

	private @Nullable Throwable escaped;

	/**
	 * Whether the reply asks for credentials, so that the call that counts is the next
	 * one.
	 */
	private boolean challenge;

	/**
	 * Begins a call, before its request is authenticated or read.
	 */
	public ServerCall(Channel channel) {
		super(Side.SERVER, channel);
	}

	/**
	 * The call that this thread is handling.
	 */
	static @Nullable ServerCall current() {
		return current.get();
	}

	/**
	 * The request has reached the application, or has come further through its filters.
	 * @param address the address for the record, which need not be a valid URI
	 */
	public void arrived(@Nullable String address, @Nullable String scheme, ReceivedHeaders headers) {
		address(address, scheme);
		this.received = headers;
		this.request.headers(headers::named);
	}

	/**
	 * The request has turned out to be no exchange, before it is observed. It is checked
	 * like any other, and not recorded.
	 */
	public void discard() {
		this.ended = true;
	}

	/**
	 * The request's body is about to be read.
	 * @return where to copy it
	 */
	public ByteSink reading() {
		return this.request.needsBytes() ? this.request.body(this.received.all())
				: this.request.body(this.received::first);
	}

	public void parsed() {
		this.stopwatch.endFirstPhase();
	}

	/**
	 * The request has its endpoint. Only now do we read it, so that a parser that reads
	 * on demand reports a broken one to the application and not to us.
	 */
	public void mapped(Message request, ServedEndpoint endpoint) {
		this.endpoint = endpoint;
		this.fields = this.channel.fields().isEmpty() ? null : new FieldFrame();
		Guard.run("read a request", () -> {
			this.record.builder.endpoint(endpoint.name());
			identify(request);
			readFields(request);
		});
	}

	public boolean isMapped() {
		return this.endpoint != null;
	}

	/**
	 * Reads the fields: first for the interceptors' logging, then again in case they have
	 * decrypted or changed a header.
	 * @return the header blocks that they were read from
	 */
	private List<HeaderBlock> readFields(Message request) {
		if (this.fields == null) {
			return List.of();
		}
		Fields configured = this.channel.fields();
		List<HeaderBlock> headers = roles().headersIn(request);
		Map<String, String> values = configured.read(headers, this.received::first);
		if (!values.equals(this.fields.values())) {
			this.fields.set(values, configured.forMdc(this.record.addHeaderFields(values, configured::namesOf)));
		}
		return headers;
	}

	private Roles roles() {
		return (this.endpoint != null) ? this.endpoint.roles() : Roles.SERVICE;
	}

	/**
	 * The interceptors are about to run.
	 * @return the scope in which the span, the fields and this call are on the thread
	 */
	public ThreadScope handling() {
		return enterThread(innermostScope() != null);
	}

	/**
	 * The same for a frame that is sure to close the scope, whatever is thrown.
	 */
	public ThreadScope enterThread() {
		return enterThread(true);
	}

	private ThreadScope enterThread(boolean guarded) {
		this.guarded = guarded;
		ThreadScope scope = openScope();
		ServerCall outer = current.get();
		current.set(this);
		scope.onClose(() -> current.set(outer));
		if (this.fields != null) {
			this.fields.bind();
			scope.onClose(this.fields::unbind);
		}
		if (this.guarded) {
			makeSpanCurrent();
		}
		return scope;
	}

	/**
	 * An interceptor may have decrypted the request.
	 */
	public void decrypted(Message request) {
		if (this.facts.encrypted()) {
			Guard.run("read a request", () -> identify(request));
			// An operation that may be excluded gets its span only now.
			if (this.guarded) {
				makeSpanCurrent();
			}
		}
	}

	/**
	 * The interceptors have let the request pass. Checks its fields.
	 * @param untouched whether no code of the application has had it since it was parsed
	 * @throws SoapCallRefusedException if it lacks a required one
	 */
	public void check(Message request, boolean untouched) {
		this.requestUntouched = untouched;
		decrypted(request);
		this.request.service(request);
		this.payload.request(request, false);
		if (this.fields != null) {
			this.channel.fields().check(readFields(request), this.fields.values());
		}
	}

	/**
	 * The request has passed all checks, and its endpoint is about to run.
	 */
	public void accepted(Message request) {
		String repliesTo = this.facts.addressing().repliesTo();
		PendingReplies replies = this.channel.pendingReplies();
		if (replies != null && repliesTo != null) {
			this.record.reply(replies.arrived(repliesTo, request));
		}
	}

	/**
	 * Something has thrown, and the stack may turn that into a fault. The first is the
	 * cause.
	 */
	public void failed(Throwable failure) {
		this.thrown = (this.thrown != null) ? this.thrown : failure;
	}

	/**
	 * The application has replied, and interceptors may encrypt that next, or send it out
	 * of band.
	 */
	public void replied(Message reply) {
		this.replied = true;
		this.fault = Envelope.faultIn(reply);
		this.response.replaceService(reply);
		this.payload.discardReply();
		this.payload.reply(reply, true);
	}

	/**
	 * The reply has passed interceptors of the application, and the next may encrypt it.
	 */
	public void intercepted(Message reply) {
		Guard.run("read a reply", () -> {
			takeIfChanged(reply);
			this.payload.changedReply(reply);
		});
	}

	private void takeIfChanged(Message reply) {
		if ((!this.replied || !Objects.equals(Envelope.faultIn(reply), this.fault))
				&& !MessageFacts.of(reply, Roles.SERVICE).encrypted()) {
			replied(reply);
		}
	}

	/**
	 * An exception has reached the transport. The first is the one without the wrappers
	 * that it gains on its way out.
	 */
	public void escaped(Throwable failure) {
		this.escaped = (this.escaped != null) ? this.escaped : failure;
	}

	/**
	 * The application has returned or thrown.
	 * @param reply what goes back on the connection of the request
	 */
	public void handled(Message request, @Nullable Message reply) {
		Guard.run("read a reply", () -> {
			if (!this.identified) {
				identify(request);
			}
			this.stopwatch.endSecondPhase();
			this.request.service(request);
			this.direct = reply != null;
			if (reply != null && this.escaped == null && this.replied) {
				takeIfChanged(reply);
			}
			else if (reply != null && this.escaped == null) {
				replied(reply);
			}
			this.payload.servedRequest(request, this.thrown == null && this.escaped == null && this.fault == null);
		});
	}

	/**
	 * The reply is a 401.
	 * @param challenges its {@code WWW-Authenticate} headers
	 */
	public void unauthorized(Collection<String> challenges) {
		this.challenge |= !this.identified
				&& Challenges.asksForCredentials(this.received.first("Authorization"), challenges);
	}

	@Override
	boolean isInfrastructure() {
		return this.challenge || super.isInfrastructure();
	}

	/**
	 * The reply is about to leave, perhaps for a request that nobody has read.
	 * @return the transport headers to add, each handed out once
	 */
	public Map<String, String> replying() {
		if (!this.identified && this.channel.traceIdHeader() != null) {
			Guard.run("start an observation", () -> identify(null));
		}
		Map<String, String> headers = this.offered;
		this.offered = Map.of();
		return headers;
	}

	/**
	 * The reply as it is written.
	 */
	public UnmaskedMessage reply() {
		return this.response;
	}

	/**
	 * What was written of the reply will not reach the caller.
	 */
	public void replyDiscarded() {
		this.response.discardBody();
		if (this.direct) {
			this.fault = null;
			this.payload.discardReply();
		}
	}

	/**
	 * A request that was streamed has passed, and its bytes may tell more than its stack.
	 */
	public void streamed() {
		Guard.run("read a request", () -> {
			Message arrived = requestInBytes();
			if (arrived != null) {
				identify(arrived);
			}
		});
	}

	public void end(@Nullable Integer status) {
		Guard.run("end a call", () -> {
			if (!this.identified) {
				identify(null);
			}
			this.status = status;
			finish(judge(this.payload.complete()));
		});
	}

	/**
	 * Reads the request, at first or again after it was decrypted, and starts the span.
	 */
	private void identify(@Nullable Message request) {
		this.identified = true;
		if (request != null) {
			read(request, roles());
		}
		if (this.endpoint != null) {
			ServedEndpoint.Names names = this.endpoint.namesOf(this.facts);
			this.context.name(names.operation(), names.action());
			this.context.setContextualName(names.namedByAction() ? "soap " + names.action() : null);
			// It is recorded whatever it calls itself.
			this.exclusions = names.disguised() ? new Exclusions(List.of(), false) : this.exclusions;
		}
		this.context.receive(this.received::first, this.facts.traceContext());
		observe();
		String header = this.channel.traceIdHeader();
		if (header != null && this.context.ids() != null) {
			offer(header, this.context.ids().traceId());
		}
	}

	private Ending judge(@Nullable Fault refusal) {
		if (this.escaped != null) {
			return Ending.error(this.escaped);
		}
		if (this.aborted != null) {
			return this.aborted;
		}
		ExchangePattern pattern = pattern();
		Fault answer = (this.fault != null) ? this.fault : refusal;
		if (answer != null) {
			return Ending.fault(answer, this.thrown).as(pattern);
		}
		if (this.thrown != null && !this.replied) {
			// A resolver swallowed it. The sender is told nothing, but the work failed.
			return Ending.error(this.thrown).as(pattern);
		}
		if (this.challenge) {
			return Ending.error("AuthenticationChallenge", "HTTP status 401 asked the caller for its credentials");
		}
		return (this.status != null && this.status >= 300) ? Ending.errorStatus(this.status) : Ending.success(pattern);
	}

	private ExchangePattern pattern() {
		// With any status but these, the application has written a reply by itself.
		if (this.direct || (this.status != null && this.status != 202 && this.status != 204)) {
			return ExchangePattern.REQUEST_REPLY;
		}
		AddressingHeaders request = this.facts.addressing();
		boolean addressed = (this.fault != null) ? request.expectsAsyncFault() : request.expectsAsyncReply();
		return (this.replied && addressed) ? ExchangePattern.ASYNC_REPLY : ExchangePattern.ONE_WAY;
	}

}
