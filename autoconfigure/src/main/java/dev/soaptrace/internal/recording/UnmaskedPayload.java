package dev.soaptrace.internal.recording;

import java.util.Objects;
import java.util.function.Supplier;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.masking.ExchangeMasker;
import dev.soaptrace.internal.message.Message;
import dev.soaptrace.internal.payload.Found;
import dev.soaptrace.internal.payload.PayloadRules;
import dev.soaptrace.internal.payload.Search;
import org.jspecify.annotations.Nullable;

/**
 * Collects what {@code soaptrace.payload} finds in the two messages of an exchange. No
 * method throws.
 * <p>
 * A message that is still arriving is left until the application has used it, because a
 * parser reports an error only once. One that cannot be read even then is searched in the
 * copy of its first bytes.
 */
public final class UnmaskedPayload {

	private final PayloadRules rules;

	private final Supplier<ExchangeMasker> masker;

	private final UnmaskedMessage request;

	private final UnmaskedMessage reply;

	private @Nullable QName operation;

	private boolean streamable;

	private @Nullable Found inRequest;

	/** An asynchronous reply arrives on another thread. */
	private volatile @Nullable Found inReply;

	public UnmaskedPayload(PayloadRules rules, Supplier<ExchangeMasker> masker, UnmaskedMessage request,
			UnmaskedMessage reply) {
		this.rules = rules;
		this.masker = masker;
		this.request = request;
		this.reply = reply;
	}

	public void operation(@Nullable QName operation) {
		this.operation = operation;
	}

	/**
	 * Searches the request, unless that has been done.
	 * @param mayParse whether it is the application's own, or the application is done
	 * with it
	 */
	public void request(Message message, boolean mayParse) {
		if (this.rules.isEmpty() || this.inRequest != null) {
			return;
		}
		this.streamable = message.canBeStreamed();
		if (this.streamable) {
			this.reply.keepStart();
		}
		this.inRequest = search(this.rules.inRequest(this.masker.get()), message, mayParse);
	}

	/**
	 * The same once a server is done with the request. The rest of one that it has turned
	 * down unread is not waited for, because that would hold up the answer.
	 */
	public void servedRequest(Message message, boolean accepted) {
		if (!this.rules.isEmpty() && this.inRequest == null) {
			request(message, accepted || (message.canBeStreamed() && message.hasWholePayload()));
		}
	}

	/**
	 * The same for the reply.
	 */
	public void reply(Message message, boolean mayParse) {
		if (!this.rules.isEmpty() && this.inReply == null) {
			this.inReply = search(replySearch(), message, mayParse);
		}
	}

	/**
	 * Searches a reply that arrives as a request of its own. The call ends now, and so
	 * cannot wait for the endpoint to use the message.
	 * @return the fault that a failure rule makes of it
	 */
	public @Nullable Fault asyncReply(Message message) {
		reply(message, false);
		if (!this.rules.isEmpty() && this.inReply == null) {
			this.inReply = replySearch().inStreamed(null);
		}
		return inReply().refusal();
	}

	/**
	 * Searches a reply again after interceptors, which may have made a refusal of it. One
	 * that was found before stands, since they may also have encrypted it.
	 */
	public void changedReply(Message message) {
		if (this.rules.hasFailures() && inReply().refusal() == null) {
			Found found = search(replySearch(), message, true);
			this.inReply = (found != null && found.refusal() != null) ? found : this.inReply;
		}
	}

	/**
	 * Whether a text of the reply is, or may yet be, recorded.
	 */
	public boolean quotesReply() {
		return !inReply().isEmpty() || inReply().isUnreadable();
	}

	public void discardReply() {
		this.inReply = null;
	}

	private Search replySearch() {
		return this.rules.inReply(this.masker.get(), this.operation);
	}

	private static @Nullable Found search(Search search, Message message, boolean mayParse) {
		return Guard.get("search a payload", () -> (!mayParse && message.isArriving()) ? null : search.in(message));
	}

	/**
	 * Ends the search, once both messages have passed.
	 * @return the fault that a failure rule makes of the reply, still without its reason
	 */
	public @Nullable Fault complete() {
		if (!this.rules.isEmpty()) {
			Guard.run("search a payload", this::searchTheWire);
		}
		return inReply().refusal();
	}

	private void searchTheWire() {
		// A request that could not be parsed has reached us as bytes only.
		if (this.inRequest == null || this.inRequest.isUnreadable()) {
			Search search = this.rules.inRequest(this.masker.get());
			BodyText start = this.request.bytes();
			this.inRequest = better(this.streamable ? search.inStreamed(start) : search.in(start), inRequest());
		}
		if (this.streamable && inReply().isUnreadable()) {
			this.inReply = better(replySearch().inStreamed(this.reply.bytes()), inReply());
		}
	}

	private static Found better(Found onTheWire, Found inTheTree) {
		return onTheWire.hasAsMuchAs(inTheTree) ? onTheWire : inTheTree;
	}

	public Found inRequest() {
		return Objects.requireNonNullElse(this.inRequest, Found.NOTHING);
	}

	public Found inReply() {
		return Objects.requireNonNullElse(this.inReply, Found.NOTHING);
	}

}
