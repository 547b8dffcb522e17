package dev.soaptrace.internal.springws.server;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Predicate;

import javax.xml.transform.Result;
import javax.xml.transform.Source;

import dev.soaptrace.internal.call.ServerCall;
import dev.soaptrace.internal.call.ThreadScope;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.message.Envelope;
import dev.soaptrace.internal.springws.Intercepts;
import dev.soaptrace.internal.springws.SpringWsInternals;
import dev.soaptrace.internal.springws.Wrapper;
import dev.soaptrace.internal.springws.message.SpringMessage;
import dev.soaptrace.internal.springws.transport.ObservedOutputStream;
import dev.soaptrace.internal.springws.transport.OutgoingHeaders;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.FaultAwareWebServiceMessage;
import org.springframework.ws.NoEndpointFoundException;
import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.transport.AbstractReceiverConnection;
import org.springframework.ws.transport.FaultAwareWebServiceConnection;
import org.springframework.ws.transport.TransportOutputStream;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.WebServiceMessageReceiver;

/**
 * Runs around all that the application does with a parsed request: the dispatcher, and
 * any decorator of it. It sees the final reply, and leaves the thread as it found it.
 */
public final class ReceiverWrapper extends Wrapper<WebServiceMessageReceiver> {

	private final ServerSide server;

	private final DispatcherHooks dispatchers;

	private final Predicate<Object> sendsNext;

	/**
	 * Creates the wrapper.
	 * @param sendsNext tells whether the transport calls a proxy directly, so that nobody
	 * else can be waiting to see the reply
	 */
	public ReceiverWrapper(WebServiceMessageReceiver receiver, ServerSide server, DispatcherHooks dispatchers,
			Predicate<Object> sendsNext) {
		super(unwrap(receiver, WebServiceMessageReceiver.class), WebServiceMessageReceiver.class);
		this.server = server;
		this.dispatchers = dispatchers;
		this.sendsNext = sendsNext;
		dispatchers.installIn(target());
	}

	@Intercepts(WebServiceMessageReceiver.class)
	void receive(MessageContext context) throws Exception {
		ServedCall known = ServedCall.of(context);
		if (known != null && known.isInReceiver()) {
			target().receive(context);
			return;
		}
		ServedCall served = (known != null) ? known
				: Guard.get("begin a call", () -> ServedCall.begin(this.server.channel()));
		if (served == null) {
			target().receive(context);
			return;
		}
		Integer statusOnClose = 202;
		try {
			handle(served, context);
			if (context.hasResponse()) {
				statusOnClose = null;
				send(served, context);
			}
		}
		catch (Throwable ex) {
			statusOnClose = (ex instanceof NoEndpointFoundException) ? Integer.valueOf(404) : statusOnClose;
			served.call().escaped(ex);
			throw ex;
		}
		finally {
			context.removeProperty(ServedCall.KEY);
			served.end(statusOnClose);
		}
	}

	private void handle(ServedCall served, MessageContext context) throws Exception {
		this.dispatchers.restore();
		context.setProperty(ServedCall.KEY, served);
		served.enterReceiver(target());
		served.call().parsed();
		ThreadScope guard = served.call().openScope();
		try {
			target().receive(context);
			warnIfUnchecked(served, context);
		}
		catch (Throwable ex) {
			served.call().failed(ex);
			served.call().escaped(ex);
			throw ex;
		}
		finally {
			served.handled(context);
			guard.close();
			served.leaveReceiver();
		}
	}

	private void warnIfUnchecked(ServedCall served, MessageContext context) {
		if (!served.call().isMapped() && this.server.canRefuse()
				&& (!context.hasResponse() || Envelope.faultIn(new SpringMessage(context.getResponse())) == null)) {
			this.server.gaps()
				.warn("The receiver " + target().getClass().getName(),
						"It has handled a request without an endpoint mapping, so no field was checked and no inspector ran. Let a MessageDispatcher handle every request.");
		}
	}

	/**
	 * Does here what the transport would do next, in a final method with no hook after
	 * it, so that writing the reply is part of the exchange.
	 */
	private void send(ServedCall served, MessageContext context) throws IOException {
		WebServiceConnection connection = served.connection();
		if (served.isEndedByServlet() || !(connection instanceof AbstractReceiverConnection)
				|| !SpringWsInternals.isPartOfSpringWs(connection) || !this.sendsNext.test(proxy())) {
			return;
		}
		WebServiceMessage reply = context.getResponse();
		if (reply instanceof FaultAwareWebServiceMessage aware
				&& connection instanceof FaultAwareWebServiceConnection faults) {
			faults.setFaultCode(aware.getFaultCode());
		}
		connection.send(new ObservedReply(reply, served.call(), new OutgoingHeaders(connection)));
		context.clearResponse();
	}

	/**
	 * A reply that shows us what it writes.
	 */
	private record ObservedReply(WebServiceMessage reply, ServerCall call,
			OutgoingHeaders headers) implements WebServiceMessage {

		@Override
		public @Nullable Source getPayloadSource() {
			return this.reply.getPayloadSource();
		}

		@Override
		public Result getPayloadResult() {
			return this.reply.getPayloadResult();
		}

		@Override
		public void writeTo(OutputStream out) throws IOException {
			this.reply.writeTo(new ObservedOutputStream((TransportOutputStream) out, this.headers,
					() -> this.call.reply().body(this.headers.complete(this.call.replying()))));
			this.call.reply().complete();
		}

	}

}
