package dev.soaptrace.internal.jaxws.cxf;

import java.net.URI;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

import dev.soaptrace.internal.call.ThreadScope;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.jaxws.owners.JaxWs;
import dev.soaptrace.internal.jaxws.streams.HeaderMap;
import dev.soaptrace.internal.jaxws.streams.OutgoingCall;
import dev.soaptrace.internal.jaxws.streams.Sinks;
import dev.soaptrace.internal.jaxws.streams.StreamedMessage;
import dev.soaptrace.internal.message.ContentType;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.scope.HeaderFrame;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.endpoint.ClientCallback;
import org.apache.cxf.endpoint.ClientImpl;
import org.apache.cxf.message.Exchange;
import org.apache.cxf.message.Message;
import org.apache.cxf.message.MessageUtils;
import org.apache.cxf.phase.Phase;
import org.jspecify.annotations.Nullable;

/**
 * A call of a CXF client. It begins once its conduit is chosen, since until then an
 * interceptor may send it elsewhere. Each attempt of a failover is a call of its own.
 */
final class CxfClientCall extends OutgoingCall implements OutputTap.Listener, EndingCallback.Listener {

	private static final String KEY = "dev.soaptrace.client";

	private final SoapMessage message;

	private final Exchange exchange;

	private final CxfRequest request;

	private final StreamedMessage view;

	/** What the exchange holds. It may outlive the call, in the response context. */
	private final AtomicReference<@Nullable CxfClientCall> slot = new AtomicReference<>(this);

	private @Nullable OutputTap tap;

	/** The transport headers, with ours. */
	private @Nullable Object headers;

	private @Nullable ThreadScope scope;

	/** The threads that are in the chains of the request and of the reply. */
	private volatile @Nullable Thread sender;

	private volatile @Nullable Thread receiver;

	private volatile boolean replied;

	private @Nullable CxfAnswer answer;

	private @Nullable Throwable failure;

	private CxfClientCall(JaxWs owner, SoapMessage message, URI uri) {
		super(owner, uri);
		this.message = message;
		this.exchange = message.getExchange();
		this.request = new CxfRequest(message);
		this.view = this.request.view();
		this.call.composed(this.view);
	}

	private static @Nullable CxfClientCall of(Message message) {
		return (message.getExchange() != null && message.getExchange().get(KEY) instanceof AtomicReference<?> slot)
				? (CxfClientCall) slot.get() : null;
	}

	private static @Nullable CxfClientCall begin(SoapMessage message) {
		return Guard.get("begin a call", () -> {
			Exchange exchange = message.getExchange();
			CxfParty client = CxfParty.of(exchange.getEndpoint(), true);
			JaxWs owner = ownerOf(client);
			CxfClientCall begun = (owner != null) ? new CxfClientCall(owner, message, client.uriOf(message)) : null;
			exchange.put(KEY, (begun != null) ? begun.slot : new AtomicReference<>());
			return begun;
		});
	}

	/**
	 * An exchange may be used for several calls.
	 */
	static void setUp(SoapMessage message) {
		if (message.getExchange().containsKey(KEY)) {
			message.getExchange().remove(KEY);
		}
	}

	static void send(Step step, SoapMessage message) {
		CxfClientCall own = begin(message);
		if (own != null) {
			own.send(step);
		}
	}

	private void send(Step step) {
		this.sender = Thread.currentThread();
		this.scope = this.call.enterThread();
		try {
			prepare();
		}
		catch (RuntimeException | Error ex) {
			leave();
			this.failure = ex;
			end();
			throw ex;
		}
		step.runRest(this.message, (paused, thrown) -> {
			leave();
			this.sender = null;
			Guard.run("end a call", () -> sent(paused, thrown));
		});
	}

	private void leave() {
		if (this.scope != null) {
			this.scope.close();
			this.scope = null;
			Guard.run("take headers out of a message", this.request::takeHeadersBack);
		}
	}

	/**
	 * It throws what a provider of headers throws.
	 */
	private void prepare() {
		this.call.addHeaders(this.view, HeaderFrame.open());
		this.call.prepared(this.view);
		Guard.run("instrument a call", () -> {
			if (this.request.hasAddedHeaders() && this.request.isRaw()) {
				this.owner.gaps()
					.warn("A CXF client sends its messages raw, so soaptrace's SOAP headers are not in them. Use transport headers, or another data format.");
			}
			this.tap = OutputTap.on(this.message, this);
			if (this.tap == null) {
				warnOfUnseenBytes();
				leaving();
			}
			ClientCallback callback = this.exchange.get(ClientCallback.class);
			if (callback != null) {
				this.exchange.put(ClientCallback.class, new EndingCallback(callback, this.slot));
			}
		});
	}

	@Override
	public Sinks leaving() {
		keepHeaders();
		boolean same = Objects.equals(CxfMessages.actionOf(this.message), this.view.action());
		this.call.sending(same ? this.view : this.request.view(), same);
		return new Sinks(this.call.writingWith(OutputTap.headersOf(this.message)), ByteSink.NONE);
	}

	@Override
	public boolean isMultipart() {
		return this.message.get(Message.CONTENT_TYPE) instanceof String type && new ContentType(type).isMultipart();
	}

	@Override
	public void keepHeaders() {
		Object present = this.message.get(Message.PROTOCOL_HEADERS);
		if (present == null || present != this.headers) {
			this.headers = withOurHeaders(present);
			this.message.put(Message.PROTOCOL_HEADERS, this.headers);
		}
	}

	/**
	 * The caller's thread has left the chain, and the reply may be on another.
	 */
	private void sent(boolean paused, @Nullable Throwable thrown) {
		if (isEnded()) {
			return;
		}
		this.failure = (thrown != null) ? thrown : this.failure;
		boolean over = this.failure != null || (!paused && (this.exchange.isSynchronous() ? isOverForItsCaller()
				: this.exchange.isOneWay() && !this.call.uri().toString().startsWith("http")));
		if (over) {
			end();
		}
		else if (this.receiver == null) {
			await(Timeouts.of(this.message));
		}
	}

	private boolean isOverForItsCaller() {
		return this.replied || this.exchange.isOneWay() || this.exchange.get(Exception.class) != null
				|| Boolean.TRUE.equals(this.exchange.get(ClientImpl.FINISHED))
				|| (isAccepted() && this.exchange.getEndpoint()
					.getEndpointInfo()
					.getProperty("org.apache.cxf.ws.addressing.MAPAggregator.decoupledDestination") == null);
	}

	private boolean isAccepted() {
		return Integer.valueOf(202).equals(this.exchange.get(Message.RESPONSE_CODE));
	}

	/**
	 * The request's chain unwinds, perhaps before the call has begun, or on the thread
	 * that was to read its reply.
	 */
	static void failed(SoapMessage message) {
		Throwable thrown = CxfMessages.failureOf(message);
		// Reliable messaging takes the exception away, and tries again.
		CxfClientCall own = (thrown == null) ? null
				: message.getExchange().containsKey(KEY) ? of(message) : begin(message);
		if (own == null) {
			return;
		}
		own.failure = thrown;
		boolean sending = own.sender == Thread.currentThread();
		if (sending && !own.exchange.isSynchronous()) {
			// Its callback or its failover comes next, on this thread.
			own.leave();
		}
		if (!sending || !own.exchange.isSynchronous()) {
			own.end();
		}
	}

	static void secured(Step step, SoapMessage reply) {
		CxfClientCall own = MessageUtils.isRequestor(reply) ? of(reply) : null;
		if (own != null && own.answer != null && own.answer.message == reply) {
			own.answer.parsing();
		}
		else if (own != null) {
			own.receiveReply(step, reply);
		}
	}

	static void receive(Step step, SoapMessage reply) {
		CxfClientCall own = of(reply);
		if (own != null) {
			own.receiveReply(step, reply);
		}
	}

	private void receiveReply(Step step, SoapMessage message) {
		CxfAnswer next = new CxfAnswer(message, this.request);
		this.answer = next;
		Guard.run("read a reply", () -> {
			OwnObservations.removeFrom(message.getInterceptorChain(), message);
			answered(message);
			if (Phase.RECEIVE.equals(step.getPhase())) {
				next.copy(this.call, this::tap);
			}
		});
		if (this.sender == Thread.currentThread()) {
			return;
		}
		this.receiver = Thread.currentThread();
		stopWaiting();
		ThreadScope scope = this.call.enterThread();
		step.runRest(message, (paused, thrown) -> {
			scope.close();
			this.failure = (thrown != null) ? thrown : this.failure;
			this.replied = !paused && !MessageUtils.isPartialResponse(message);
			this.receiver = null;
			if (thrown != null || (this.replied && this.sender == null)) {
				end();
			}
			else if (this.sender == null) {
				await(0);
			}
		});
	}

	private void answered(@Nullable Message in) {
		Object status = (in != null && in.get(Message.RESPONSE_CODE) != null) ? in.get(Message.RESPONSE_CODE)
				: this.exchange.get(Message.RESPONSE_CODE);
		if (in != null || status != null) {
			this.call.connected(null, false, new HeaderMap((in != null) ? in.get(Message.PROTOCOL_HEADERS) : null));
			this.call.answered((status instanceof Integer code) ? code : null);
		}
	}

	static void fault(Step step, SoapMessage reply) {
		CxfClientCall own = of(reply);
		CxfAnswer read = (own != null) ? own.answer : null;
		if (read != null) {
			Guard.run("read a fault", () -> {
				OwnObservations.removeFrom(reply.getInterceptorChain(), reply);
				read.faulted();
			});
		}
	}

	@Override
	public void calledBack(@Nullable Throwable thrown) {
		this.failure = (thrown != null) ? thrown : this.failure;
		end();
	}

	@Override
	public void cancelled() {
		end(CANCELLED);
	}

	@Override
	protected void gather() {
		CxfAnswer reply = this.answer;
		if (reply == null) {
			answered(this.exchange.getInMessage());
		}
		Throwable thrown = (this.failure != null) ? this.failure : this.exchange.get(Exception.class);
		thrown = (thrown == null && reply != null) ? reply.failure() : thrown;
		if (thrown != null) {
			threw(CxfMessages.unwrap(thrown));
		}
		else if (reply != null && reply.lacksResult()) {
			this.call.aborted(EMPTY_REPLY);
		}
		if (reply != null && reply.isAReply(thrown != null)) {
			completed(reply.fault(thrown != null, this.call.received()));
		}
		if (this.request.hasMoreInBytes()) {
			this.call.streamed();
		}
	}

	@Override
	protected void finish() {
		this.slot.set(null);
		if (this.tap != null) {
			this.tap.stopCopying();
		}
		super.finish();
	}

}
