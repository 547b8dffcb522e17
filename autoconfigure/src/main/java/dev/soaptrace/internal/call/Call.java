package dev.soaptrace.internal.call;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.failure.MaskedException;
import dev.soaptrace.internal.masking.ExchangeMasker;
import dev.soaptrace.internal.masking.reading.TextNode;
import dev.soaptrace.internal.message.Message;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.message.Roles;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.message.TreeMessage;
import dev.soaptrace.internal.observation.Observer;
import dev.soaptrace.internal.observation.RunningObservation;
import dev.soaptrace.internal.observation.TracedContext;
import dev.soaptrace.internal.payload.Found;
import dev.soaptrace.internal.recording.Ending;
import dev.soaptrace.internal.recording.ReceivedHeaders;
import dev.soaptrace.internal.recording.Texts;
import dev.soaptrace.internal.recording.UnmaskedMessage;
import dev.soaptrace.internal.recording.UnmaskedPayload;
import dev.soaptrace.internal.settings.MessagesProperties.Capture;
import org.jspecify.annotations.Nullable;

/**
 * A call that is under way, on either side, with its facts as they are collected, secrets
 * and all. It is observed at most once, and ends exactly once. A stack tells it what
 * happens, and no event throws unless it says so.
 */
public abstract class Call {

	final Channel channel;

	final Stopwatch stopwatch = new Stopwatch();

	final TracedContext context;

	final MaskedRecord record;

	final UnmaskedMessage request;

	final UnmaskedMessage response;

	final UnmaskedPayload payload;

	private final Observer observer;

	private final Capture capture;

	Exclusions exclusions;

	MessageFacts facts = MessageFacts.NONE;

	ReceivedHeaders received = ReceivedHeaders.NONE;

	/** The transport headers that we want to send. One that the application sets wins. */
	Map<String, String> offered = Map.of();

	@Nullable Integer status;

	/** The fault in the reply. */
	@Nullable Fault fault;

	/** What has been thrown. */
	@Nullable Throwable thrown;

	/** How the call ends unless its stack has told more. */
	@Nullable Ending aborted;

	/** Whether the request's bytes are known to hold nothing that its tree does not. */
	boolean requestUntouched;

	boolean ended;

	private boolean requestUnseen;

	private @Nullable String uri;

	private @Nullable RunningObservation observation;

	private @Nullable ThreadScope scope;

	Call(Side side, Channel channel) {
		Instant began = Instant.now();
		this.channel = channel;
		this.observer = channel.findObserver();
		this.capture = channel.capture().current().mode();
		this.exclusions = channel.exclusions();
		this.context = new TracedContext(side, began);
		this.record = new MaskedRecord(side, began, channel.instance(), channel.masker().newExchange());
		UnmaskedMessage.Limits limits = captures() ? channel.limits() : channel.limits().withoutCapture();
		this.request = new UnmaskedMessage(limits, true);
		this.response = new UnmaskedMessage(limits, this.record.masker().reasons().needValues());
		this.payload = new UnmaskedPayload(channel.payload(), this.record::masker, this.request, this.response);
	}

	public final Side side() {
		return this.context.getSide();
	}

	/**
	 * What the request says about itself, unmasked.
	 */
	public final MessageFacts facts() {
		return this.facts;
	}

	/**
	 * The transport headers that came with a server's request or with a client's reply.
	 */
	public final ReceivedHeaders received() {
		return this.received;
	}

	/**
	 * What has failed the call: on the server, also the exception behind a fault.
	 */
	public final @Nullable Throwable thrown() {
		return this.thrown;
	}

	/**
	 * Offers a transport header for a client's request or a server's reply, in place of
	 * an earlier offer.
	 */
	public final void offer(String name, String value) {
		if (TransportHeaders.canHold(value)) {
			this.offered = this.offered.isEmpty() ? TransportHeaders.newMap() : this.offered;
			this.offered.put(name, value);
		}
	}

	/**
	 * The transport headers that have been offered so far.
	 */
	public final Map<String, String> offered() {
		return this.offered;
	}

	/**
	 * Something has ended the call that the stack showed to nobody but its caller.
	 */
	public final void aborted(Ending how) {
		this.aborted = how;
	}

	/**
	 * The request passes neither as a tree nor as bytes, so its secrets stay unknown.
	 */
	public final void requestUnseen() {
		this.requestUnseen = true;
	}

	/**
	 * A value may be a secret, and stands in no message that the masker gets to see.
	 */
	public final void suspect(String value) {
		this.record.masker().secret(value);
	}

	/**
	 * Opens a scope that holds nothing yet. The span becomes current only inside such a
	 * scope, which takes it off the thread again whatever is thrown.
	 */
	public final ThreadScope openScope() {
		ThreadScope outer = innermostScope();
		// Inside a scope that holds the span, there will be nothing to take off the
		// thread.
		this.scope = new ThreadScope(outer, (outer != null && outer.holdsSpan()) ? null
				: Guard.get("read a thread's state", this.observer::threadState));
		return this.scope;
	}

	/**
	 * Masks an exception for a log line of ours.
	 */
	public final Throwable masked(Throwable failure) {
		learnRequest();
		Guard.run("mask a message", () -> learnValues(this.response));
		return MaskedException.of(failure, (text) -> Texts.oneLine(this.record.sentence(text)));
	}

	final @Nullable ThreadScope innermostScope() {
		return (this.scope != null) ? this.scope.innermostOpen() : null;
	}

	/**
	 * Makes the span current until the innermost scope closes. Without a scope on this
	 * thread nobody would take the span off again, so then nothing happens.
	 */
	final void makeSpanCurrent() {
		ThreadScope innermost = innermostScope();
		if (this.observation != null && innermost != null && !innermost.holdsSpan()) {
			innermost.hold(this.observation);
		}
	}

	final void address(@Nullable String uri, @Nullable String scheme) {
		this.uri = uri;
		this.context.protocol((scheme != null) ? Texts.cut(scheme.toLowerCase(Locale.ROOT), Texts.NAME) : null);
	}

	/**
	 * Reads the request, at first or after something may have changed it.
	 */
	final void read(Message message, Roles roles) {
		MessageFacts read = MessageFacts.of(message, roles);
		this.facts = (this.facts == MessageFacts.NONE) ? read : this.facts.updatedBy(read);
		this.payload.operation(this.facts.operation());
		this.record.masker().operation(this.facts.operation());
	}

	/**
	 * The start of a streamed request, if its bytes may tell what its stack did not: the
	 * operation, or WS-Addressing headers.
	 */
	final @Nullable Message requestInBytes() {
		BodyText start = this.request.bytes();
		return (start != null && start.text() != null
				&& (this.facts.operation() == null || start.text().contains("/addressing")))
						? new TreeMessage(TextNode.of(start.text(), start.truncated())) : null;
	}

	final boolean captures() {
		return this.capture != Capture.NONE;
	}

	boolean isInfrastructure() {
		return this.facts.infrastructure();
	}

	private boolean isExcluded() {
		return this.exclusions.any() && this.exclusions.match(this.facts, isInfrastructure());
	}

	/**
	 * Starts the observation before the request exists. An observation cannot be taken
	 * back, so this does nothing where an exclusion or a predicate needs the operation.
	 */
	final void observeEarly() {
		if (this.observation == null && !this.exclusions.any()) {
			this.observation = this.observer.startUnnamed(this.context, this.stopwatch.start());
		}
	}

	/**
	 * Starts the observation, as of the call's beginning, unless it runs or the request
	 * is, or may turn out to be, excluded.
	 */
	final void observe() {
		boolean undecided = this.exclusions.any() && this.facts.operation() == null && this.facts.encrypted();
		if (!this.ended && !undecided && !isExcluded()) {
			running();
		}
	}

	private RunningObservation running() {
		if (this.observation == null) {
			this.observation = this.observer.start(this.context, this.stopwatch.start());
		}
		return this.observation;
	}

	/**
	 * Learns the secrets of the request, which a later text may repeat, and lets go of
	 * its tree.
	 */
	final void learnRequest() {
		learnRequest(Found.NOTHING, true);
		Guard.run("mask a message", () -> learnValues(this.request));
		this.payload.inRequest().release();
	}

	/**
	 * The same, without reading again what is known already.
	 * @param searched stands for the tree, if it is whole
	 * @param bytes whether to look at the bytes too
	 */
	private void learnRequest(Found searched, boolean bytes) {
		Guard.run("mask a message", () -> {
			ExchangeMasker masker = this.record.masker();
			this.request.learnSecretsOfHeaders(masker);
			// First, because a request with too many secrets has all that follows
			// withheld.
			this.payload.inRequest().mask(masker);
			this.request.learnSecretsOfTree(masker, searched);
			if (bytes) {
				this.request.learnSecretsOfBytes(masker);
			}
		});
	}

	/**
	 * Has the call masked, stops its observation, and hands its record to the listeners.
	 */
	final void finish(Ending ending) {
		if (this.ended) {
			return;
		}
		this.ended = true;
		if (this.observation == null && isExcluded()) {
			return;
		}
		RunningObservation running = running();
		this.stopwatch.stop(side(), this.record.builder);
		this.record.builder.status(this.status).infrastructure(isInfrastructure());
		try {
			// In this order, so that the request's secrets are known where they are
			// echoed.
			this.record.addNames(this.uri, this.facts);
			addMessages(ending);
			this.record.addProblem(ending, this.payload.inReply());
		}
		catch (Throwable ex) {
			Guard.report("mask an exchange, so parts of its record are missing", ex);
		}
		this.payload.inRequest().release();
		this.payload.inReply().release();
		this.channel.payload().count(this.payload.inRequest(), this.payload.inReply());
		SoapExchange exchange = this.record.build(ending, this.context);
		Throwable failure = ending.thrown();
		running.stop(exchange, (failure != null) ? failure.getClass() : null, (failure != null)
				? Guard.get("mask an exception", () -> MaskedException.of(failure, this.record::sentence)) : null);
		Guard.run("find the listeners", () -> this.channel.publish(exchange));
	}

	/**
	 * A message that is not captured is shown to the masker only where the record quotes
	 * a text that may repeat its secrets.
	 */
	private void addMessages(Ending ending) {
		boolean failed = ending.outcome() != Outcome.SUCCESS;
		boolean captured = this.capture == Capture.ALL || (failed && this.capture == Capture.FAILURES);
		ExchangeMasker masker = this.record.masker();
		Found inRequest = this.payload.inRequest();
		Found inReply = this.payload.inReply();
		if (!failed) {
			this.record.expectNoReason();
			inRequest.keepFirstValues();
			inReply.keepFirstValues();
		}
		else if (!this.record.ownsMasker()) {
			// Its request is the reply of the call that is being served.
			nameReasons(ending);
		}
		boolean quotesReply = failed || inReply.addsTo(inRequest);
		if (quotesReply) {
			boolean bytesAddNothing = !failed && this.requestUntouched && this.request.hasTree();
			learnRequest(failed ? Found.NOTHING : inRequest,
					!bytesAddNothing && !(captured && this.request.capturesBytes()));
			if (!captured) {
				this.response.learnSecretsOfHeaders(masker);
			}
		}
		else if (!inRequest.isEmpty()) {
			this.request.learnSecretsOfHeaders(masker);
			inRequest.mask(masker);
		}
		if (captured) {
			this.record.builder.request(this.request.finish(masker));
		}
		if (failed) {
			learnForReasons(ending);
		}
		if (captured) {
			this.record.builder.response(this.response.finish(masker));
		}
		if (quotesReply) {
			inReply.mask(masker);
		}
		if (!inRequest.isEmpty() || !inReply.isEmpty()) {
			this.record.addPayloadFields(this.channel.payload(), inRequest, inReply, ending);
		}
	}

	/**
	 * A value of the request is hidden even where it is all of the reason. In the reply,
	 * that is a copy of the reason.
	 */
	private void learnForReasons(Ending ending) {
		if (ending.fault() != null && side() == Side.CLIENT && ending.pattern() == ExchangePattern.ASYNC_REPLY) {
			// That reply is the request of another call, on another thread.
			this.record.masker().reasons().missValues();
		}
		if (ending.fault() != null && (this.requestUnseen || this.request.isOnlyCiphertext())) {
			this.record.masker().reasons().withhold();
		}
		learnValues(this.request);
		nameReasons(ending);
		learnValues(this.response);
	}

	private void nameReasons(Ending ending) {
		Fault answer = ending.fault();
		List<String> texts = new ArrayList<>(this.payload.inReply().unmaskedReasons());
		if (answer != null && answer.reason() != null) {
			texts.add(answer.reason());
		}
		this.record.masker().reasons().are(texts);
	}

	private void learnValues(UnmaskedMessage message) {
		if (this.record.masker().reasons().needValues()) {
			message.learnValues(this.record.masker());
		}
	}

}
