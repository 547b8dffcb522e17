package dev.soaptrace.internal.springws.client;

import dev.soaptrace.internal.springws.transport.Transports;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.context.DefaultTransportContext;
import org.springframework.ws.transport.context.TransportContext;
import org.springframework.ws.transport.context.TransportContextHolder;

/**
 * Lets a later hook find the call that a sender began on this thread. Calls nest where a
 * callback or an interceptor makes one of its own.
 */
final class OpenCalls {

	private static final ThreadLocal<@Nullable HookedCall> innermost = new ThreadLocal<>();

	private OpenCalls() {
	}

	static HookedCall push(HookedCall call) {
		call.outer = top();
		innermost.set(call);
		call.onRelease(() -> innermost.set(top()));
		return call;
	}

	/**
	 * A call may end out of order, or on another thread.
	 */
	private static @Nullable HookedCall top() {
		HookedCall call = innermost.get();
		while (call != null && call.isReleased()) {
			call = call.outer;
		}
		return call;
	}

	/**
	 * The innermost call, also if it is still connecting.
	 */
	static @Nullable HookedCall innermost() {
		HookedCall top = top();
		return ((top == null || top.connection != null)
				&& TransportContextHolder.getTransportContext() instanceof CallContext own) ? own.call : top;
	}

	/**
	 * The call of the template that is running. A template sets a transport context of
	 * its own right after it got its connection, so the first context seen belongs to the
	 * call.
	 */
	static @Nullable HookedCall current() {
		TransportContext context = TransportContextHolder.getTransportContext();
		if (context instanceof CallContext own) {
			return own.call;
		}
		HookedCall call = top();
		if (call == null || context == null || call.connection == null || context == call.contextBefore) {
			return null;
		}
		if (call.context == null) {
			call.context = context;
		}
		return (call.context == context || call.connection == context.getConnection()) ? call : null;
	}

	/**
	 * Whether the running template has the connection from our wrapper, with no decorator
	 * in between.
	 */
	static boolean templateHoldsOurConnection() {
		HookedCall call = top();
		return call != null && call.connection != null && call.connection == Transports.currentConnection();
	}

	/**
	 * Ties a call to the running template, which undoes that when it returns.
	 * @param connection what the application is to see in the transport context
	 */
	static void bind(HookedCall call, WebServiceConnection connection) {
		call.connection = (call.connection != null) ? call.connection : connection;
		TransportContextHolder.setTransportContext(new CallContext(call, connection));
	}

	private static final class CallContext extends DefaultTransportContext {

		private final HookedCall call;

		CallContext(HookedCall call, WebServiceConnection connection) {
			super(connection);
			this.call = call;
		}

	}

}
