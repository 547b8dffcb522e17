package dev.soaptrace.internal.attach.server;

import dev.soaptrace.internal.attach.transport.OutgoingHeaders;
import dev.soaptrace.internal.attach.transport.Transports;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.server.ServedEndpoint;
import dev.soaptrace.internal.server.ServerCall;
import dev.soaptrace.internal.server.ServerChannel;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.context.MessageContext;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.context.DefaultTransportContext;
import org.springframework.ws.transport.context.TransportContext;
import org.springframework.ws.transport.context.TransportContextHolder;

/**
 * What the hooks of a server share during one call. A servlet's request holds it from the
 * filter on, and Spring WS's contexts from when there are any.
 */
public final class ServedCall {

	/**
	 * Its name as an attribute of a servlet's request, or a property of a message
	 * context.
	 */
	public static final String KEY = ServedCall.class.getName();

	private final ServerCall call;

	private final boolean endedByServlet;

	private @Nullable WebServiceConnection connection;

	private boolean inReceiver;

	private boolean inDispatcher;

	private boolean mapped;

	private ServedCall(ServerCall call, boolean endedByServlet) {
		this.call = call;
		this.endedByServlet = endedByServlet;
	}

	public static ServedCall onServlet(ServerCall call) {
		return new ServedCall(call, true);
	}

	/**
	 * Begins a call on the connection that this thread serves, if it has one.
	 */
	static ServedCall begin(ServerChannel channel) {
		ServedCall served = new ServedCall(channel.begin(), false);
		served.connect();
		return served;
	}

	/**
	 * The call that an earlier hook began for the connection that this thread serves.
	 */
	static @Nullable ServedCall current() {
		TransportContext context = TransportContextHolder.getTransportContext();
		if (context instanceof CallContext own) {
			return own.served;
		}
		ServedCall served = (ServedCall) ServerTransports.attribute(Transports.currentConnection(), KEY);
		if (served != null) {
			served.connect();
		}
		return served;
	}

	/**
	 * The call of a message context, which the application may have taken to another
	 * thread.
	 */
	static @Nullable ServedCall of(MessageContext context) {
		return (context.getProperty(KEY) instanceof ServedCall served) ? served : current();
	}

	private void connect() {
		WebServiceConnection current = Transports.currentConnection();
		if (current != null && current != this.connection) {
			this.connection = current;
			Guard.run("read a connection", () -> ServerTransports.describe(current, this.call));
			this.call.connected(() -> Transports.uriOf(current));
		}
	}

	/**
	 * Lets the next hook find this call. Spring WS undoes that when it is done with the
	 * connection.
	 */
	void bind() {
		if (this.connection != null) {
			TransportContextHolder.setTransportContext(new CallContext(this, this.connection));
		}
	}

	public ServerCall call() {
		return this.call;
	}

	@Nullable WebServiceConnection connection() {
		return this.connection;
	}

	boolean isEndedByServlet() {
		return this.endedByServlet;
	}

	boolean isInReceiver() {
		return this.inReceiver;
	}

	void inReceiver(boolean inside) {
		this.inReceiver = inside;
	}

	boolean isInDispatcher() {
		return this.inDispatcher;
	}

	void inDispatcher(boolean inside) {
		this.inDispatcher = inside;
	}

	void mapped(MessageContext context, ServedEndpoint endpoint) {
		this.mapped = true;
		this.call.mapped(context, endpoint);
	}

	public boolean isMapped() {
		return this.mapped;
	}

	/**
	 * The reply is final. An HTTP reply takes headers from now on, also one without a
	 * body. On other transports they are added while it is written.
	 */
	void handled(@Nullable MessageContext context) {
		if (context != null) {
			this.call.handled(context);
		}
		if (this.connection != null && ServerTransports.isHttp(this.connection)) {
			new OutgoingHeaders(this.connection).complete(this.call.replying());
		}
	}

	/**
	 * Ends the call, unless a servlet does when the reply has left.
	 * @param statusOnClose what the JDK's HTTP server sends when nothing was written
	 */
	void end(@Nullable Integer statusOnClose) {
		if (!this.endedByServlet) {
			this.call.end((this.connection != null) ? ServerTransports.statusOf(this.connection, statusOnClose) : null);
		}
	}

	private static final class CallContext extends DefaultTransportContext {

		private final ServedCall served;

		CallContext(ServedCall served, WebServiceConnection connection) {
			super(connection);
			this.served = served;
		}

	}

}
