package dev.soaptrace.internal.springws.server;

import java.util.Map;
import java.util.Objects;

import dev.soaptrace.internal.call.Channel;
import dev.soaptrace.internal.call.ServerCall;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.springws.SpringWsInternals;
import dev.soaptrace.internal.springws.endpoints.MappedEndpoint;
import dev.soaptrace.internal.springws.message.SpringMessage;
import dev.soaptrace.internal.springws.transport.OutgoingHeaders;
import dev.soaptrace.internal.springws.transport.Transports;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.context.MessageContext;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.WebServiceMessageReceiver;
import org.springframework.ws.transport.context.DefaultTransportContext;
import org.springframework.ws.transport.context.TransportContext;
import org.springframework.ws.transport.context.TransportContextHolder;

/**
 * What the hooks of a server share during one call. A servlet's request holds it from the
 * filter on, and Spring WS's contexts from when there are any.
 */
public class ServedCall {

	/**
	 * Its name as an attribute of a servlet's request, or a property of a message
	 * context.
	 */
	public static final String KEY = ServedCall.class.getName();

	private final ServerCall call;

	private @Nullable WebServiceConnection connection;

	private boolean inReceiver;

	private boolean inDispatcher;

	/** Whether the transport has handed the request straight to a dispatcher. */
	private boolean undecorated;

	private @Nullable ServerInspection inspection;

	protected ServedCall(Channel channel) {
		this.call = new ServerCall(channel);
	}

	/**
	 * Begins a call on the connection that this thread serves, if it has one.
	 */
	static ServedCall begin(Channel channel) {
		ServedCall served = new ServedCall(channel);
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

	/**
	 * Whether a servlet ends the call, when the reply has left.
	 */
	protected boolean isEndedByServlet() {
		return false;
	}

	boolean isInReceiver() {
		return this.inReceiver;
	}

	void enterReceiver(WebServiceMessageReceiver receiver) {
		this.inReceiver = true;
		this.undecorated = SpringWsInternals.isPartOfSpringWs(receiver);
	}

	void leaveReceiver() {
		this.inReceiver = false;
		this.inDispatcher = false;
	}

	boolean isUndecorated() {
		return this.undecorated;
	}

	boolean isInDispatcher() {
		return this.inDispatcher;
	}

	void inDispatcher(boolean inside) {
		this.inDispatcher = inside;
	}

	void mapped(MessageContext context, MappedEndpoint endpoint) {
		this.call.mapped(new SpringMessage(context.getRequest()), endpoint);
		this.inspection = new ServerInspection(this.call, context, endpoint, this.connection);
	}

	ServerInspection inspection() {
		return Objects.requireNonNull(this.inspection, "The request has no endpoint yet");
	}

	/**
	 * The reply is final. An HTTP reply takes headers from now on, also one without a
	 * body. On other transports they are added while it is written.
	 */
	void handled(@Nullable MessageContext context) {
		if (context != null) {
			this.call.handled(new SpringMessage(context.getRequest()),
					context.hasResponse() ? new SpringMessage(context.getResponse()) : null);
		}
		if (this.inspection != null) {
			this.inspection.finish();
		}
		if (this.connection != null && ServerTransports.isHttp(this.connection)) {
			Map<String, String> ours = this.call.replying();
			if (!ours.isEmpty()) {
				new OutgoingHeaders(this.connection).complete(ours);
			}
		}
	}

	/**
	 * Ends the call, unless a servlet does when the reply has left.
	 * @param statusOnClose what the JDK's HTTP server sends when nothing was written
	 */
	void end(@Nullable Integer statusOnClose) {
		if (!isEndedByServlet()) {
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
