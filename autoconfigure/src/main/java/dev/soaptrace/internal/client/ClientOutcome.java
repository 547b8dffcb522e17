package dev.soaptrace.internal.client;

import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.message.Envelope;
import dev.soaptrace.internal.message.Faults;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.recording.Verdict;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.client.WebServiceFaultException;

/**
 * Judges a call by what its caller received: the message and the status count as much as
 * an exception.
 */
final class ClientOutcome {

	/** Whether the call delivers a server's reply, and so expects none. */
	private final boolean delivery;

	private boolean silentTimeout;

	private boolean prepared;

	private boolean sent;

	private @Nullable Integer status;

	private @Nullable WebServiceMessage reply;

	private boolean replyRead;

	private @Nullable Fault fault;

	/** Whether interceptors have made a success of a fault. */
	private boolean repaired;

	private @Nullable Throwable thrown;

	private boolean aborted;

	private ClientOutcome(boolean delivery) {
		this.delivery = delivery;
	}

	static ClientOutcome ofCall() {
		return new ClientOutcome(false);
	}

	static ClientOutcome ofDelivery() {
		return new ClientOutcome(true);
	}

	void silentTimeout(boolean silent) {
		this.silentTimeout = silent;
	}

	void prepared() {
		this.prepared = true;
	}

	void sending(WebServiceMessage request) {
		this.sent = true;
		this.fault = this.delivery ? Faults.in(request) : null;
	}

	void status(@Nullable Integer status) {
		this.status = status;
	}

	void received(WebServiceMessage message) {
		this.reply = message;
	}

	void replied(WebServiceMessage message, boolean cameAsFault) {
		// A reply that is still being parsed is read after the caller has used it, so
		// that any error of the parser goes to the caller.
		if (cameAsFault || !Envelope.of(message).isBeingParsed()) {
			read(message);
			this.repaired = cameAsFault && this.fault == null;
		}
	}

	/**
	 * Takes the reply that the caller got.
	 * @return whether it had not been read before
	 */
	boolean completed(WebServiceMessage message) {
		if (this.replyRead) {
			return false;
		}
		read(message);
		return true;
	}

	private void read(WebServiceMessage message) {
		this.reply = message;
		this.replyRead = true;
		this.fault = Faults.in(message);
	}

	void failed(Throwable failure) {
		this.thrown = failure;
	}

	void aborted() {
		this.aborted = true;
	}

	/**
	 * Whether the record may quote the partner, in a fault's reason or an exception.
	 */
	boolean mayQuoteReply() {
		return this.thrown != null || this.fault != null || (this.reply != null && !this.replyRead);
	}

	boolean isSent() {
		return this.sent;
	}

	@Nullable Integer status() {
		return this.status;
	}

	@Nullable WebServiceMessage reply() {
		return this.reply;
	}

	@Nullable Throwable thrown() {
		return this.thrown;
	}

	/**
	 * Gives the verdict.
	 * @param refusal the fault that a failure rule makes of the reply
	 */
	Verdict judge(MessageFacts request, @Nullable Fault refusal) {
		if (this.reply != null) {
			completed(this.reply);
		}
		boolean badStatus = this.status != null && this.status / 100 != 2;
		if (this.thrown instanceof WebServiceFaultException exception) {
			Fault received = Faults.in(exception.getWebServiceMessage());
			received = (received != null) ? received : this.fault;
			return Verdict.fault((received != null) ? received : new Fault(null, exception.getMessage()), exception);
		}
		if (this.fault != null && !(this.delivery && (badStatus || this.thrown != null))) {
			return Verdict.fault(this.fault, this.thrown)
				.as(this.delivery ? ExchangePattern.ONE_WAY : ExchangePattern.REQUEST_REPLY);
		}
		if (refusal != null) {
			return Verdict.fault(refusal, this.thrown);
		}
		if (this.thrown != null) {
			return Verdict.error(this.thrown);
		}
		if (this.aborted) {
			return Verdict.aborted();
		}
		if (!this.sent) {
			return this.prepared ? Verdict.success(ExchangePattern.REQUEST_REPLY) : Verdict.error("RequestNotPrepared",
					"Marshalling or the request callback failed. Spring WS gives that exception to the caller alone.");
		}
		if (this.status != null && badStatus && !this.repaired) {
			return Verdict.errorStatus(this.status);
		}
		if (this.reply != null) {
			return Verdict.success(ExchangePattern.REQUEST_REPLY);
		}
		if (this.silentTimeout && !this.delivery && !request.addressing().declinesDirectReply()) {
			return Verdict.error("ReplyTimeout", "No reply arrived within the sender's receive timeout");
		}
		return Verdict.success(ExchangePattern.ONE_WAY);
	}

}
