package dev.soaptrace.internal.server;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.util.function.Predicate;
import java.util.function.Supplier;

import javax.xml.transform.Result;
import javax.xml.transform.Source;

import dev.soaptrace.internal.addressing.ServedRequest;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.proxy.Hook;
import dev.soaptrace.internal.recording.ExchangeDraft;
import dev.soaptrace.internal.recording.MessageDraft;
import dev.soaptrace.internal.transport.ObservedOutputStream;
import dev.soaptrace.internal.transport.OutgoingHeaders;
import dev.soaptrace.internal.transport.Transports;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.FaultAwareWebServiceMessage;
import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.transport.AbstractReceiverConnection;
import org.springframework.ws.transport.FaultAwareWebServiceConnection;
import org.springframework.ws.transport.TransportOutputStream;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.WebServiceMessageReceiver;

/**
 * Runs around the dispatcher.
 */
final class DispatchHook extends Hook<WebServiceMessageReceiver> {

	private final Supplier<ServerChannel> channel;

	private final Predicate<Object> outermost;

	/**
	 * Creates the hook.
	 * @param outermost tells whether the transport calls a proxy directly, so that nobody
	 * else can be waiting to see the reply
	 */
	DispatchHook(WebServiceMessageReceiver receiver, Supplier<ServerChannel> channel, Predicate<Object> outermost) {
		super(receiver);
		this.channel = channel;
		this.outermost = outermost;
	}

	@Override
	protected @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] args) throws Throwable {
		if (!"receive".equals(method.getName()) || args.length != 1 || !(args[0] instanceof MessageContext context)
				|| ServerCall.of(context) != null) {
			return proceed(method, args);
		}
		ServerCall arriving = ServerCall.takeArriving();
		ServerCall call = (arriving != null) ? arriving
				: Guard.get("begin a call", () -> new ServerCall(this.channel.get(), ServerCall.Owner.RECEIVER));
		if (call == null) {
			return proceed(method, args);
		}
		try {
			dispatch(call, context);
			if (call.owner() == ServerCall.Owner.RECEIVER && context.hasResponse() && this.outermost.test(proxy)) {
				send(call, context);
			}
			return null;
		}
		catch (Throwable ex) {
			call.outcome().escaped(ex);
			throw ex;
		}
		finally {
			if (call.owner() == ServerCall.Owner.RECEIVER) {
				call.end(null);
			}
		}
	}

	private void dispatch(ServerCall call, MessageContext context) throws Exception {
		call.dispatching(context);
		ExchangeDraft outer = ServedRequest.swap(call.draft());
		try {
			target().receive(context);
		}
		catch (Error ex) {
			call.outcome().thrown(ex);
			throw ex;
		}
		finally {
			ServedRequest.swap(outer);
			call.handled(context);
		}
	}

	/**
	 * Does here what the receiver would do next, in a final method with no hook after it,
	 * so that writing the reply is part of the exchange.
	 */
	private static void send(ServerCall call, MessageContext context) throws IOException {
		WebServiceConnection connection = call.connection();
		if (!(connection instanceof AbstractReceiverConnection) || !Transports.isPartOfSpringWs(connection)) {
			return;
		}
		WebServiceMessage reply = context.getResponse();
		if (reply instanceof FaultAwareWebServiceMessage aware
				&& connection instanceof FaultAwareWebServiceConnection faults) {
			faults.setFaultCode(aware.getFaultCode());
		}
		connection.send(new ObservedReply(reply, call, connection));
		context.clearResponse();
	}

	/**
	 * A reply that shows us what it writes.
	 */
	private record ObservedReply(WebServiceMessage reply, ServerCall call,
			WebServiceConnection connection) implements WebServiceMessage {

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
			MessageDraft draft = this.call.draft().response();
			OutgoingHeaders headers = this.call.replyHeaders();
			this.reply.writeTo(new ObservedOutputStream((TransportOutputStream) out, headers,
					() -> draft.body(headers.complete(this.connection))));
			draft.complete();
		}

	}

}
