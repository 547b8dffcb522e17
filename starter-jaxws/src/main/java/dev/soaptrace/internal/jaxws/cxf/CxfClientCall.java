package dev.soaptrace.internal.jaxws.cxf;

import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.call.ThreadScope;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.jaxws.owners.JaxWs;
import dev.soaptrace.internal.jaxws.streams.FaultBytes;
import dev.soaptrace.internal.jaxws.streams.HeaderMap;
import dev.soaptrace.internal.jaxws.streams.LazyReply;
import dev.soaptrace.internal.jaxws.streams.OutgoingCall;
import dev.soaptrace.internal.jaxws.streams.ReplyStream;
import dev.soaptrace.internal.jaxws.streams.Sinks;
import dev.soaptrace.internal.jaxws.streams.StreamedMessage;
import dev.soaptrace.internal.message.ContentType;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.scope.HeaderFrame;
import org.apache.cxf.binding.soap.SoapFault;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.endpoint.ClientCallback;
import org.apache.cxf.endpoint.ClientImpl;
import org.apache.cxf.message.Exchange;
import org.apache.cxf.message.Message;
import org.apache.cxf.message.MessageUtils;
import org.apache.cxf.phase.Phase;
import org.apache.cxf.service.model.BindingOperationInfo;
import org.apache.cxf.staxutils.StaxUtils;
import org.jspecify.annotations.Nullable;

/**
 * A call of a CXF client. It begins once its conduit is chosen, since until then an
 * interceptor may send it elsewhere. Each attempt of a failover is a call of its own.
 */
final class CxfClientCall extends OutgoingCall implements OutputTap.Listener {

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

	private @Nullable SoapMessage reply;

	private @Nullable Fault fault;

	private @Nullable LazyReply lazy;

	private @Nullable FaultBytes faultBytes;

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
		if (own != null && own.lazy != null && !(reply.getContent(InputStream.class) instanceof ReplyStream)) {
			own.lazy.transformed();
		}
		if (own != null && own.reply != reply) {
			own.receiveReply(step, reply);
		}
	}

	static void receive(Step step, SoapMessage reply) {
		CxfClientCall own = MessageUtils.isRequestor(reply) ? of(reply) : null;
		if (own != null && own.reply != reply) {
			own.receiveReply(step, reply);
		}
	}

	private void receiveReply(Step step, SoapMessage message) {
		this.reply = message;
		Guard.run("read a reply", () -> {
			OwnObservations.removeFrom(message.getInterceptorChain(), message);
			answered(message);
			InputStream in = Phase.RECEIVE.equals(step.getPhase()) ? message.getContent(InputStream.class) : null;
			ByteSink sink = (in != null) ? this.call.reading() : null;
			boolean unread = this.request.isSource() || this.request.isRaw();
			if (in != null && (sink != null || unread)) {
				this.faultBytes = this.request.isRaw() ? new FaultBytes() : null;
				ReplyStream stream = tap(in, new Sinks(Objects.requireNonNullElse(sink, ByteSink.NONE),
						(this.faultBytes != null) ? this.faultBytes.sink() : ByteSink.NONE));
				message.setContent(InputStream.class, stream);
				this.lazy = unread ? new LazyReply(stream, this.call.received()) : null;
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

	/**
	 * A fault has been read, and is not yet the exception that the port declares.
	 */
	static void fault(Step step, SoapMessage reply) {
		CxfClientCall own = of(reply);
		if (own != null) {
			Guard.run("read a fault", () -> {
				OwnObservations.removeFrom(reply.getInterceptorChain(), reply);
				own.fault = (CxfMessages.failureOf(reply) instanceof SoapFault read) ? CxfMessages.faultOf(read) : null;
			});
		}
	}

	/**
	 * An asynchronous caller is about to get its result.
	 */
	void calledBack(@Nullable Throwable thrown) {
		this.failure = (thrown != null) ? thrown : this.failure;
		end();
	}

	@Override
	protected void gather() {
		if (this.reply == null) {
			answered(this.exchange.getInMessage());
		}
		Throwable thrown = (this.failure != null) ? this.failure : this.exchange.get(Exception.class);
		thrown = (thrown != null) ? thrown : CxfMessages.failureOf(this.reply);
		boolean result = this.reply != null
				&& (this.reply.getContent(List.class) != null || (this.request.isRaw() && !isAccepted()));
		if (thrown == null && result && this.lazy != null) {
			Message read = this.reply;
			thrown = this.lazy.failure((bytes, charset) -> StaxUtils
				.configureReader(StaxUtils.createXMLStreamReader(bytes, charset), read));
		}
		if (thrown == null && !result && this.reply != null && needsResult()) {
			this.call.aborted(EMPTY_REPLY);
		}
		if (thrown != null) {
			threw(CxfMessages.unwrap(thrown));
		}
		if (this.reply != null && !MessageUtils.isPartialResponse(this.reply) && (result || thrown != null
				|| !(isAccepted() || this.exchange.isOneWay() || this.request.isDispatched()))) {
			completed((this.faultBytes != null) ? this.faultBytes.read(this.call.received().all())
					: (thrown != null) ? this.fault : null);
		}
		if (this.request.hasMoreInBytes()) {
			this.call.streamed();
		}
	}

	/**
	 * Whether CXF is about to throw for a reply without a result, which it does after all
	 * interceptors.
	 */
	private boolean needsResult() {
		BindingOperationInfo operation = this.exchange.getBindingOperationInfo();
		operation = (operation != null && operation.isUnwrapped()) ? operation.getWrappedOperation() : operation;
		return this.exchange.isSynchronous() && !isAccepted() && operation != null && operation.getOutput() != null
				&& !operation.getOutput().getMessageParts().isEmpty() && !this.request.isDispatched();
	}

	@Override
	protected void finish() {
		this.slot.set(null);
		if (this.tap != null) {
			this.tap.stopCopying();
		}
		super.finish();
	}

	/**
	 * Ends an asynchronous call that no interceptor sees the end of: one that is answered
	 * without a reply, or cancelled.
	 */
	private static final class EndingCallback extends ClientCallback {

		private final ClientCallback target;

		private final AtomicReference<@Nullable CxfClientCall> slot;

		EndingCallback(ClientCallback target, AtomicReference<@Nullable CxfClientCall> slot) {
			this.target = target;
			this.slot = slot;
		}

		@Override
		public void start(Message message) {
			this.target.start(message);
		}

		@Override
		public void handleResponse(Map<String, Object> context, Object[] result) {
			Optional.ofNullable(this.slot.get()).ifPresent((own) -> own.calledBack(null));
			this.target.handleResponse(context, result);
		}

		@Override
		public void handleException(Map<String, Object> context, Throwable thrown) {
			Optional.ofNullable(this.slot.get()).ifPresent((own) -> own.calledBack(thrown));
			this.target.handleException(context, thrown);
		}

		@Override
		public boolean cancel(boolean interrupt) {
			return this.target.cancel(interrupt);
		}

		@Override
		public boolean isCancelled() {
			boolean cancelled = this.target.isCancelled();
			Optional.ofNullable(cancelled ? this.slot.get() : null).ifPresent((own) -> own.end(CANCELLED));
			return cancelled;
		}

		@Override
		public boolean isDone() {
			return this.target.isDone();
		}

	}

}
