package dev.soaptrace.internal.springws.server;

import java.util.Objects;

import dev.soaptrace.internal.call.ServerCall;
import dev.soaptrace.internal.call.ThreadScope;
import dev.soaptrace.internal.message.Roles;
import dev.soaptrace.internal.recording.Ending;
import dev.soaptrace.internal.springws.endpoints.MappedEndpoint;
import dev.soaptrace.internal.springws.message.SpringMessage;
import dev.soaptrace.internal.springws.transport.CloseSignal;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.context.MessageContext;
import org.springframework.ws.transport.AbstractReceiverConnection;

/**
 * One passage of a request through the interceptors of an endpoint. It begins in
 * {@link #enter} and ends in {@link #leave}, which one method of the dispatcher calls.
 */
final class Dispatch {

	private static final String RUNNING = Dispatch.class.getName();

	private final ServerSide server;

	private final MessageContext context;

	private final MappedEndpoint endpoint;

	private @Nullable ServedCall served;

	private boolean ownsCall;

	private @Nullable ThreadScope scope;

	private @Nullable Dispatch outer;

	private boolean inspected;

	Dispatch(ServerSide server, MessageContext context, Object endpoint, Roles roles) {
		this.server = server;
		this.context = context;
		this.endpoint = server.declared().serving(endpoint, roles);
		ServedCall known = ServedCall.of(context);
		// If an endpoint dispatches a request again, that is recorded as a second call.
		if (known != null && !known.isInDispatcher()) {
			this.served = known;
			if (!known.isInReceiver()) {
				known.call().parsed();
			}
			known.mapped(context, this.endpoint);
		}
	}

	static @Nullable Dispatch runningIn(MessageContext context) {
		return (context.getProperty(RUNNING) instanceof Dispatch dispatch && dispatch.isRunning()) ? dispatch : null;
	}

	/**
	 * Whether an earlier interceptor of the chain has entered a dispatch already, as
	 * happens when the application decorates ours.
	 */
	static boolean isEnteredIn(MessageContext context) {
		Dispatch running = runningIn(context);
		return running != null && !running.inspected;
	}

	boolean isRunning() {
		return this.scope != null;
	}

	void enter() {
		if (this.served == null) {
			this.served = beginCall();
		}
		this.outer = runningIn(this.context);
		this.context.setProperty(RUNNING, this);
		this.served.inDispatcher(true);
		this.scope = this.served.call().handling();
		this.scope.onClose(() -> this.scope = null);
	}

	/** For a receiver without a wrapper, or for none at all, as in a test. */
	private ServedCall beginCall() {
		boolean nested = ServedCall.of(this.context) != null || runningIn(this.context) != null;
		ServedCall own = ServedCall.begin(this.server.channel());
		this.ownsCall = true;
		own.call().parsed();
		own.mapped(this.context, this.endpoint);
		if (!nested && own.connection() instanceof AbstractReceiverConnection connection) {
			this.server.metUnknownReceiver();
			CloseSignal.on(connection, this::abort);
		}
		return own;
	}

	ServerCall call() {
		return Objects.requireNonNull(this.served).call();
	}

	ServerInspection inspection() {
		return Objects.requireNonNull(this.served).inspection();
	}

	/**
	 * The interceptors have let the request pass. Checks the fields and runs the
	 * inspectors.
	 * @param intercepted whether any of them was the application's
	 * @return whether the endpoint may run
	 */
	boolean beforeEndpoint(boolean intercepted) throws Exception {
		this.inspected = true;
		return inspection().before(this.server.host().inspectors().get(),
				!intercepted && Objects.requireNonNull(this.served).isUndecorated());
	}

	/**
	 * The reply has passed interceptors of the application.
	 */
	void intercepted() {
		if (isRunning() && this.context.hasResponse()) {
			call().intercepted(new SpringMessage(this.context.getResponse()));
		}
	}

	void leave(@Nullable Exception failure) {
		if (this.scope == null || this.served == null) {
			return;
		}
		if (failure != null) {
			call().failed(failure);
		}
		if (!this.served.isInReceiver()) {
			if (failure != null) {
				call().escaped(failure);
			}
			this.served.handled(this.context);
		}
		this.scope.close();
		this.served.inDispatcher(false);
		if (this.outer != null) {
			this.context.setProperty(RUNNING, this.outer);
		}
		else {
			this.context.removeProperty(RUNNING);
		}
		if (this.ownsCall) {
			call().end(null);
		}
	}

	/** The dispatcher calls no interceptor after an Error. */
	private void abort() {
		if (isRunning()) {
			call().aborted(Ending.aborted());
			leave(null);
		}
	}

}
