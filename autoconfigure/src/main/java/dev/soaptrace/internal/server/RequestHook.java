package dev.soaptrace.internal.server;

import java.lang.reflect.Method;
import java.util.function.Supplier;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.observation.BuiltInObservations;
import dev.soaptrace.internal.proxy.Hook;
import dev.soaptrace.internal.transport.Transports;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessageFactory;
import org.springframework.ws.transport.AbstractReceiverConnection;
import org.springframework.ws.transport.TransportInputStream;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.support.WebServiceMessageReceiverObjectSupport;

/**
 * Runs where a receiver asks its message factory to parse a request: the one place that
 * sees the bytes, and the failure, of a request that never reaches the dispatcher.
 */
final class RequestHook extends Hook<WebServiceMessageFactory> {

	private static final BuiltInObservations builtIn = new BuiltInObservations(
			WebServiceMessageReceiverObjectSupport.class);

	private final Supplier<ServerChannel> channel;

	private RequestHook(WebServiceMessageFactory factory, Supplier<ServerChannel> channel) {
		super(factory);
		this.channel = channel;
	}

	static void install(WebServiceMessageReceiverObjectSupport receiver, Supplier<ServerChannel> channel) {
		WebServiceMessageFactory factory = receiver.getMessageFactory();
		if (factory != null && !(Hook.of(factory) instanceof RequestHook)) {
			receiver.setMessageFactory(new RequestHook(factory, channel).proxy(WebServiceMessageFactory.class));
		}
		builtIn.switchOff(receiver);
	}

	@Override
	protected @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] args) throws Throwable {
		WebServiceConnection connection = Transports.currentConnection();
		// The application may parse other streams with the same factory.
		if (connection == null || args.length != 1 || !(args[0] instanceof TransportInputStream in)
				|| in.getClass().getNestHost() != AbstractReceiverConnection.class) {
			return proceed(method, args);
		}
		ServerCall call = Guard.get("begin a call", () -> callFor(connection));
		if (call == null) {
			return proceed(method, args);
		}
		try {
			Object request = proceed(method, call.copyRequest(in));
			call.leaveForNextHook();
			return request;
		}
		catch (Throwable ex) {
			call.outcome().escaped(ex);
			call.handled(null);
			if (call.owner() != ServerCall.Owner.SERVLET) {
				call.end(null);
			}
			throw ex;
		}
	}

	private ServerCall callFor(WebServiceConnection connection) {
		ServerCall call = ServerCall.takeArriving();
		if (call == null || call.connection() != null) {
			call = new ServerCall(this.channel.get(), ServerCall.Owner.RECEIVER);
		}
		call.connected(connection);
		return call;
	}

}
