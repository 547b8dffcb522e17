package dev.soaptrace.internal.server;

import java.util.Objects;

import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.message.AddressingHeaders;
import dev.soaptrace.internal.message.Faults;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.recording.UnmaskedMessage;
import dev.soaptrace.internal.recording.UnmaskedPayload;
import dev.soaptrace.internal.recording.Verdict;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.context.MessageContext;

/**
 * Judges a served call by what its caller received.
 */
final class ServerOutcome {

	private final UnmaskedMessage reply;

	private final UnmaskedPayload payload;

	/** Whether the application has made a reply, wherever that then went. */
	private boolean replied;

	/** Whether a reply goes back on the connection of the request. */
	private boolean direct;

	private @Nullable Fault fault;

	private @Nullable Throwable cause;

	private @Nullable Throwable escaped;

	private boolean aborted;

	private boolean challenge;

	ServerOutcome(UnmaskedMessage reply, UnmaskedPayload payload) {
		this.payload = payload;
		this.reply = reply;
	}

	/**
	 * Takes an exception that a resolver may turn into a fault. The first is the cause.
	 */
	void thrown(Throwable failure) {
		this.cause = (this.cause != null) ? this.cause : failure;
	}

	@Nullable Throwable cause() {
		return this.cause;
	}

	/**
	 * Takes the reply before interceptors encrypt it, or send it out of band.
	 */
	void applicationReply(WebServiceMessage message) {
		this.replied = true;
		this.fault = Faults.in(message);
		this.reply.replaceService(message);
		this.payload.discardReply();
		this.payload.reply(message, true);
	}

	/**
	 * Takes a reply that an interceptor has made or changed, while it can still be read.
	 */
	void beforeEncryption(WebServiceMessage message) {
		if ((!this.replied || !Objects.equals(Faults.in(message), this.fault))
				&& !MessageFacts.of(message).encrypted()) {
			applicationReply(message);
		}
	}

	/**
	 * Takes an exception that reached the transport. The first is the one without the
	 * wrappers that it gains on its way out.
	 */
	void escaped(Throwable failure) {
		this.escaped = (this.escaped != null) ? this.escaped : failure;
	}

	void aborted() {
		this.aborted = true;
	}

	void challenge() {
		this.challenge = true;
	}

	void finalReply(MessageContext context) {
		this.direct = context.hasResponse();
		if (!this.direct || this.escaped != null) {
			return;
		}
		if (this.replied) {
			beforeEncryption(context.getResponse());
		}
		else {
			applicationReply(context.getResponse());
		}
	}

	/**
	 * Whether the application has neither thrown nor answered with a fault.
	 */
	boolean isAccepted() {
		return this.cause == null && this.escaped == null && this.fault == null;
	}

	void replyDiscarded() {
		this.reply.discardBody();
		if (this.direct) {
			this.fault = null;
			this.payload.discardReply();
		}
	}

	Verdict judge(@Nullable Integer status, MessageFacts request) {
		Fault refusal = this.payload.complete();
		if (this.escaped != null) {
			return Verdict.error(this.escaped);
		}
		if (this.aborted) {
			return Verdict.aborted();
		}
		ExchangePattern pattern = patternOf(status, request.addressing());
		Fault answer = (this.fault != null) ? this.fault : refusal;
		if (answer != null) {
			return Verdict.fault(answer, this.cause).as(pattern);
		}
		if (this.cause != null && !this.replied) {
			// A resolver swallowed it. The sender is told nothing, but the work failed.
			return Verdict.error(this.cause).as(pattern);
		}
		if (this.challenge) {
			return Verdict.error("AuthenticationChallenge", "HTTP status 401 asked the caller for its credentials");
		}
		return (status != null && status >= 300) ? Verdict.errorStatus(status) : Verdict.success(pattern);
	}

	private ExchangePattern patternOf(@Nullable Integer status, AddressingHeaders request) {
		// With any status but these, the application has written a reply by itself.
		if (this.direct || (status != null && status != 202 && status != 204)) {
			return ExchangePattern.REQUEST_REPLY;
		}
		boolean addressed = (this.fault != null) ? request.expectsAsyncFault() : request.expectsAsyncReply();
		return (this.replied && addressed) ? ExchangePattern.ASYNC_REPLY : ExchangePattern.ONE_WAY;
	}

}
