package dev.soaptrace.internal.jaxws.metro;

import java.io.InputStream;
import java.util.Objects;

import com.sun.xml.ws.api.Component;
import com.sun.xml.ws.api.message.Packet;
import com.sun.xml.ws.api.pipe.ContentType;
import com.sun.xml.ws.api.pipe.Fiber;
import com.sun.xml.ws.api.pipe.FiberContextSwitchInterceptor;
import com.sun.xml.ws.api.pipe.Tube;
import com.sun.xml.ws.api.streaming.XMLStreamReaderFactory;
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
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.Ending;
import jakarta.xml.ws.handler.MessageContext;
import jakarta.xml.ws.soap.SOAPFaultException;
import org.jspecify.annotations.Nullable;

/**
 * A call of a Metro client. As an interceptor of its fiber it stands around each stretch
 * that a thread runs, and as a component of that fiber it is found by our tubes.
 */
final class MetroCall extends OutgoingCall implements Component, FiberContextSwitchInterceptor, Unmarshalling.Listener {

	private final MetroPort port;

	private final MetroRequest request;

	/** Our first tube, until the fiber has come back to it. */
	private @Nullable Tube head;

	private final boolean expectsReply;

	private final Suspension suspension = new Suspension();

	/** The request as the transport has it. */
	private @Nullable Packet sent;

	/** The application's map of headers, while ours stands in its place. */
	private @Nullable Object ownHeaders;

	private boolean copied;

	private boolean answered;

	private @Nullable FaultBytes faultBytes;

	private @Nullable Sinks faultSink;

	private @Nullable Throwable unreadable;

	private @Nullable Packet reply;

	private boolean faulted;

	private @Nullable Throwable failure;

	private MetroCall(JaxWs owner, MetroPort port, Packet request) {
		super(owner, (request.endpointAddress != null) ? request.endpointAddress.getURI() : NO_ADDRESS);
		this.port = port;
		this.request = new MetroRequest(port.binding.getSOAPVersion());
		this.expectsReply = !Boolean.FALSE.equals(request.expectReply);
		this.call.composed(this.request.view(request));
	}

	static @Nullable MetroCall current() {
		Fiber fiber = Fiber.getCurrentIfSet();
		return (fiber != null) ? fiber.getSPI(MetroCall.class) : null;
	}

	/**
	 * Begins the call of the current fiber.
	 * @return whether it is traced
	 */
	@SuppressWarnings("deprecation")
	static boolean begin(MetroPort port, Packet request, Tube head) {
		Guard.run("begin a call", () -> {
			JaxWs owner = ownerOf(port);
			if (owner != null) {
				Fiber fiber = Fiber.current();
				MetroCall call = new MetroCall(owner, port, request);
				call.head = head;
				fiber.getComponents().add(call);
				fiber.addListener(call.suspension);
				fiber.addInterceptor(call);
			}
		});
		return current() != null;
	}

	@Override
	public <S> @Nullable S getSPI(Class<S> type) {
		return (type == MetroCall.class) ? type.cast(this) : null;
	}

	@Override
	@SuppressWarnings("unchecked")
	public <R, P> @Nullable R execute(Fiber fiber, P tube, Work<R, P> work) {
		stopWaiting();
		ThreadScope scope = this.call.enterThread();
		// Metro would go back to the very first tube, which need not be ours.
		P first = (this.head != null) ? (P) this.head : tube;
		this.head = null;
		R next = null;
		try {
			next = work.execute(first);
			return next;
		}
		finally {
			scope.close();
			left(fiber, next != null || this.suspension.suspended);
		}
	}

	private void left(Fiber fiber, boolean goesOn) {
		if (this.failure == null && this.reply != null && this.reply.getMessage() != null && this.port.unmarshals) {
			fiber.getPacket().invocationProperties.put(Unmarshalling.CALL, this);
			if (fiber.getCompletionCallback() != null) {
				// An asynchronous caller may cancel even now.
				await(0);
			}
			else {
				fiber.setCompletionCallback(new LastWord());
			}
		}
		else if (this.failure != null || this.reply != null) {
			end();
		}
		else if (goesOn) {
			await(0);
		}
		else {
			end(CANCELLED);
		}
	}

	/**
	 * Adds our SOAP headers, ahead of the handlers. It throws what a provider throws.
	 */
	void prepare(Packet request) {
		try {
			this.request.addHeaders(request, this.call);
			this.call.prepared(this.request.view(request));
		}
		catch (RuntimeException | Error ex) {
			this.failure = ex;
			throw ex;
		}
	}

	/**
	 * It throws what a provider throws for an address that a handler has set.
	 */
	void sending(Packet request) {
		if (request.endpointAddress != null && !this.call.uri().equals(request.endpointAddress.getURI())) {
			Guard.run("follow a call", () -> this.call.redirected(request.endpointAddress.getURI()));
			this.request.addHeaders(request, this.call);
		}
		Guard.run("add a transport header", () -> addTransportHeaders(request));
	}

	private void addTransportHeaders(Packet request) {
		this.sent = request;
		this.answered = false;
		this.ownHeaders = request.invocationProperties.get(MessageContext.HTTP_REQUEST_HEADERS);
		this.call.sending(this.request.view(request), false);
		request.invocationProperties.put(MessageContext.HTTP_REQUEST_HEADERS, withOurHeaders(this.ownHeaders));
	}

	@Nullable ByteSink writing(@Nullable ContentType type) {
		this.copied = true;
		return (this.sent != null) ? this.call.writing(this.request.headersOf(this.sent, type)) : null;
	}

	/**
	 * Asking for the headers before there is a status would make the connection again.
	 */
	private void answered() {
		if (!this.answered && this.sent != null && this.sent.supports(MessageContext.HTTP_RESPONSE_CODE)
				&& this.sent.get(MessageContext.HTTP_RESPONSE_CODE) instanceof Integer status && status > 0) {
			this.answered = true;
			this.call.connected(null, false, new HeaderMap(this.sent.get(MessageContext.HTTP_RESPONSE_HEADERS)));
			this.call.answered(status);
		}
	}

	InputStream reading(InputStream in) {
		answered();
		this.faultBytes = new FaultBytes();
		this.faultSink = new Sinks(this.faultBytes.sink(), ByteSink.NONE);
		ReplyStream stream = tap(in,
				new Sinks(Objects.requireNonNullElse(this.call.reading(), ByteSink.NONE), this.faultSink));
		if (!this.port.unmarshals) {
			this.unreadable = new LazyReply(stream, this.call.received())
				.failure((bytes, charset) -> XMLStreamReaderFactory.create(null, bytes, charset, true));
		}
		return stream;
	}

	/**
	 * The transport has returned or thrown.
	 */
	void returned() {
		if (this.sent != null) {
			this.sent.invocationProperties.compute(MessageContext.HTTP_REQUEST_HEADERS,
					(name, ours) -> this.ownHeaders);
		}
		answered();
	}

	void replied(Packet packet) {
		this.reply = packet;
		Guard.run("read a reply", () -> {
			this.faulted = packet.getMessage() != null && packet.getMessage().isFault();
			if (!this.faulted && this.faultSink != null) {
				this.faultSink.drop();
			}
			if (!this.copied && this.sent != null) {
				warnOfUnseenBytes();
			}
		});
	}

	void failed(Throwable thrown) {
		this.failure = thrown;
	}

	@Override
	public void unmarshalled(@Nullable Throwable thrown) {
		this.failure = thrown;
		end();
	}

	@Override
	protected void gather() {
		// A cancelled fiber skips our last tube.
		returned();
		Throwable thrown = (this.failure != null) ? this.failure : this.unreadable;
		boolean message = this.reply != null && this.reply.getMessage() != null;
		if (this.reply != null && !message && this.sent == null) {
			this.call.aborted(Ending.error("NotSent", "A handler has failed the request, and Metro has told nobody"));
		}
		else if (this.reply != null && !message && this.expectsReply && this.port.needsReply()) {
			this.call.aborted(EMPTY_REPLY);
		}
		if (thrown != null) {
			threw(thrown);
		}
		if (message) {
			completed(this.faulted ? fault(thrown) : null);
		}
		this.call.streamed();
	}

	/**
	 * A fault that a handler has made, or has decrypted, is not in the bytes.
	 */
	private @Nullable Fault fault(@Nullable Throwable thrown) {
		Fault read = (this.faultBytes != null) ? this.faultBytes.read(this.call.received().all()) : null;
		if (thrown instanceof SOAPFaultException exception && read == null) {
			return new Fault(Objects.toString(exception.getFault().getFaultCodeAsQName(), null),
					exception.getFault().getFaultString());
		}
		return (read != null) ? read : new Fault(null, null);
	}

	/**
	 * Ends a synchronous call whose reply a tube ahead of ours has refused.
	 */
	private final class LastWord implements Fiber.CompletionCallback {

		@Override
		public void onCompletion(Packet packet) {
			if (packet.getMessage() == null) {
				end(EMPTY_REPLY);
			}
		}

		@Override
		public void onCompletion(Throwable thrown) {
			unmarshalled(thrown);
		}

	}

	/**
	 * Tells a fiber that waits from one that was cancelled.
	 */
	@SuppressWarnings("deprecation")
	private static final class Suspension implements Fiber.Listener {

		volatile boolean suspended;

		@Override
		public void fiberSuspended(Fiber fiber) {
			this.suspended = true;
		}

		@Override
		public void fiberResumed(Fiber fiber) {
			this.suspended = false;
		}

	}

}
