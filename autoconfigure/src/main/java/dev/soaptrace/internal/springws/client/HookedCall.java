package dev.soaptrace.internal.springws.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.call.ClientCall;
import dev.soaptrace.internal.call.ThreadScope;
import dev.soaptrace.internal.message.Envelope;
import dev.soaptrace.internal.recording.Ending;
import dev.soaptrace.internal.scope.HeaderFrame;
import dev.soaptrace.internal.springws.BuiltInObservations;
import dev.soaptrace.internal.springws.SpringWsInternals;
import dev.soaptrace.internal.springws.message.SpringMessage;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.client.WebServiceFaultException;
import org.springframework.ws.context.DefaultMessageContext;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.soap.SoapHeader;
import org.springframework.ws.soap.SoapHeaderElement;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.context.TransportContext;
import org.springframework.ws.transport.context.TransportContextHolder;

/**
 * What the hooks on a template share during one call. An application may replace or wrap
 * any of them, so each event can be seen by several hooks or by none. This passes it on
 * once.
 * <p>
 * No method of ours is around a whole call, so a scope is opened and closed by two hooks
 * that one method of the template calls. Where a decorator of the application holds the
 * connection, its scopes could come in between, and ours stays off the thread.
 */
final class HookedCall {

	final ClientCall call;

	/** The thread on which it began. */
	final Thread thread = Thread.currentThread();

	/** The transport context that was there before the template set its own. */
	final @Nullable TransportContext contextBefore = TransportContextHolder.getTransportContext();

	/** The call in whose callback or interceptor this one was made. */
	@Nullable HookedCall outer;

	/** The transport context that its template has set. */
	@Nullable TransportContext context;

	/**
	 * What the template holds: the connection that the outermost of our wrappers handed
	 * out.
	 */
	@Nullable WebServiceConnection connection;

	int repliesToSkip;

	int completionsToSkip;

	private final @Nullable HookedTemplate template;

	private @Nullable Runnable onRelease;

	private @Nullable ConnectionTap tap;

	private @Nullable ThreadScope scope;

	/** The scope for a span that starts only at our interceptor. */
	private @Nullable ThreadScope innerScope;

	private @Nullable InterceptorSlot slot;

	private @Nullable ClientInspection inspection;

	private boolean inspected;

	private boolean completed;

	private boolean closing;

	private volatile boolean released;

	/**
	 * Creates the hooks' side of a call.
	 * @param template its template, or {@code null} for the delivery of a reply
	 */
	HookedCall(ClientCall call, @Nullable HookedTemplate template) {
		this.call = call;
		this.template = template;
	}

	void onRelease(Runnable task) {
		this.onRelease = task;
	}

	/**
	 * Follows this connection from now on.
	 */
	void use(ConnectionTap next) {
		if (this.tap != next) {
			this.tap = next;
			next.announce();
		}
	}

	boolean hasTap() {
		return this.tap != null;
	}

	ConnectionTap tap() {
		return Objects.requireNonNull(this.tap);
	}

	/**
	 * Opens the scope that lasts until the template closes its connection.
	 */
	void holdThread() {
		this.scope = this.call.enterThread();
	}

	boolean holdsThread() {
		return this.scope != null;
	}

	/**
	 * The request has reached our interceptor. It throws what a provider or an inspector
	 * throws.
	 */
	void intercepted(MessageContext context, InterceptorSlot through) {
		if (this.slot == null) {
			this.slot = through;
			through.enter();
		}
		this.repliesToSkip = 0;
		this.completionsToSkip = 0;
		this.call.composed(new SpringMessage(context.getRequest()));
		this.innerScope = holdsThread() ? this.call.enterThread() : null;
		prepare(context);
	}

	boolean isIntercepted() {
		return this.slot != null;
	}

	/**
	 * Adds our headers and runs the inspectors, before any interceptor signs the request.
	 */
	private void prepare(MessageContext context) {
		SpringMessage request = new SpringMessage(context.getRequest());

		this.inspection = new ClientInspection(this.call, context);
		try {
			this.call.addHeaders(request, HeaderFrame.open());
			this.inspection.before((this.template != null) ? this.template.inspectors() : List.of());
			this.inspected = this.inspection.isOpen();
		}
		finally {
			this.call.prepared(request);
		}
	}

	/**
	 * The request goes to a connection. If the application has replaced our interceptor
	 * during this call, this makes up for it.
	 * @param direct whether that connection writes it, and is no decorator
	 */
	void sending(WebServiceMessage request, boolean direct) {
		if (!this.call.is(ClientCall.Stage.COMPOSED)) {
			this.call.composed(new SpringMessage(request));
			if (this.template != null) {
				prepare(new DefaultMessageContext(request, this.template.messageFactory()));
			}
		}
		if (!isSent()) {
			this.call.sending(new SpringMessage(request),
					direct && !this.inspected && this.slot != null && this.slot.isAlone());
		}
	}

	boolean isSent() {
		return this.call.is(ClientCall.Stage.SENT);
	}

	/**
	 * The template is about to go back through its interceptors, which may have been
	 * replaced while the call waited.
	 */
	void keepInterceptorsInPlace() {
		if (this.slot != null) {
			this.slot.restore(true);
		}
	}

	/**
	 * Whether an inspector waits to see how the call went.
	 */
	boolean awaitsInspection() {
		return this.inspection != null && this.inspection.isOpen();
	}

	/**
	 * The reply has passed the interceptors, or there is none. It throws what an
	 * inspector throws.
	 * @param fault whether it arrived as a fault
	 */
	void replied(boolean fault) {
		if (this.inspection == null) {
			return;
		}
		this.inspection.after();
		WebServiceMessage reply = this.inspection.response();
		if (reply != null) {
			this.call.replied(new SpringMessage(reply), fault);
		}
	}

	void failed(Throwable failure) {
		Fault fault = null;
		if (failure instanceof WebServiceFaultException exception) {
			WebServiceMessage message = exception.getWebServiceMessage();
			fault = (message != null) ? Envelope.faultIn(new SpringMessage(message)) : null;
			fault = (fault != null) ? fault : new Fault(null, exception.getMessage());
		}
		this.call.failed(failure, fault);
	}

	/**
	 * The template is at its interceptors' last hook.
	 */
	void completed(MessageContext context) {
		this.completed = true;
		if (context.hasResponse()) {
			this.call.completed(new SpringMessage(context.getResponse()));
		}
		BuiltInObservations.closeInnerScopes(() -> {
			finishInspection();
			if (this.innerScope != null) {
				this.innerScope.close();
			}
		});
	}

	/**
	 * Runs the inspectors that no reply has reached. It is too late for them to fail the
	 * call.
	 */
	private void finishInspection() {
		if (this.inspection != null) {
			this.inspection.finish();
		}
	}

	/**
	 * The connection is about to close. A decorator may have opened a scope when it made
	 * the connection, so ours is closed first.
	 */
	void closing() {
		if (this.closing) {
			return;
		}
		this.closing = true;
		if (this.slot != null && !this.completed && !this.slot.isShared() && SpringWsInternals.templateIsClosing()) {
			// Only an Error makes the template skip its interceptors' last hook.
			this.call.aborted(Ending.aborted());
		}
		finishInspection();
		this.call.closing(this::replyHeaders);
		if (this.scope != null) {
			this.scope.close();
		}
		checkHeadersWereSent();
	}

	private List<SoapHeaderElement> replyHeaders() {
		List<SoapHeaderElement> soap = new ArrayList<>();
		SoapHeader header = (this.call.reply() instanceof SpringMessage reply
				&& reply.message() instanceof SoapMessage message) ? message.getSoapHeader() : null;
		if (header != null) {
			header.examineAllHeaderElements().forEachRemaining(soap::add);
		}
		return soap;
	}

	private void checkHeadersWereSent() {
		if (this.template != null && this.tap != null && isSent() && !this.tap.requestHeaders().canAdd()
				&& !SpringWsInternals.isPartOfSpringWs(this.tap.connection())
				&& !this.call.transportHeaders().isEmpty()) {
			this.template.report("Its connection " + this.tap.connection().getClass().getName()
					+ " takes no transport headers, so neither configured ones nor trace context are sent."
					+ " Let it implement HeadersAwareSenderWebServiceConnection.");
		}
	}

	void end() {
		closing();
		if (release()) {
			this.call.end();
		}
	}

	/**
	 * Takes the hooks off a call, which is not recorded unless it is ended too.
	 * @return whether they were still on it
	 */
	boolean release() {
		if (this.released) {
			return false;
		}
		this.released = true;
		if (this.scope != null) {
			this.scope.close();
		}
		if (this.onRelease != null) {
			this.onRelease.run();
		}
		if (this.slot != null) {
			this.slot.leave();
		}
		return true;
	}

	boolean isReleased() {
		return this.released;
	}

}
