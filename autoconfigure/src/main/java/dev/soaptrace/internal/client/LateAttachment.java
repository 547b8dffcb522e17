package dev.soaptrace.internal.client;

import java.io.IOException;
import java.util.function.Supplier;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.proxy.Hook;
import dev.soaptrace.internal.proxy.PrivateFields;
import dev.soaptrace.internal.transport.ObservedOutputStream;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.transport.AbstractSenderConnection;
import org.springframework.ws.transport.TransportOutputStream;
import org.springframework.ws.transport.context.TransportContext;
import org.springframework.ws.transport.context.TransportContextHolder;

/**
 * Follows the first call after an application has replaced a template's senders. The
 * template holds the real connection by then, so the one way in is the connection's
 * output stream: it sees the request, and is closed with the connection.
 */
final class LateAttachment extends ObservedOutputStream {

	private final ClientCall call;

	private LateAttachment(TransportOutputStream transport, ClientCall call, WebServiceMessage request) {
		super(transport, call.wire().headers(), () -> {
			Guard.run("read a request", () -> call.sending(request));
			return call.wire().beforeBody();
		});
		this.call = call;
	}

	/**
	 * Begins a call on the thread's connection, if that is of a kind that allows it.
	 */
	static void attach(WebServiceMessage request, Supplier<ClientChannel> channel) {
		TransportContext context = TransportContextHolder.getTransportContext();
		if (context != null && context.getConnection() instanceof AbstractSenderConnection connection
				&& Hook.of(connection) == null) {
			Guard.run("attach to a connection", () -> attach(connection, context, request, channel.get()));
		}
	}

	private static void attach(AbstractSenderConnection connection, TransportContext context, WebServiceMessage request,
			ClientChannel channel) throws IOException {
		TransportOutputStream transport = ConnectionMethods.output(connection);
		ClientCall call = ClientCall.adopt(channel, connection, ClientCall.Origin.ATTACHED);
		try {
			LateAttachment stream = new LateAttachment(transport, call, request);
			PrivateFields.set(connection, "tos", stream);
			PrivateFields.set(connection, "requestOutputStream", stream);
			OpenCalls.bind(context);
		}
		catch (RuntimeException ex) {
			call.abandon();
			throw ex;
		}
	}

	@Override
	public void flush() throws IOException {
		super.flush();
		this.call.wire().written();
	}

	@Override
	public void close() throws IOException {
		try {
			super.close();
		}
		finally {
			this.call.beforeClose();
			this.call.close();
		}
	}

}
