package dev.soaptrace.internal.client;

import java.net.URI;
import java.util.Objects;

import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.context.TransportContext;
import org.springframework.ws.transport.context.TransportContextHolder;

/**
 * The calls that are open on the current thread. They nest where a callback or an
 * interceptor makes a call of its own.
 */
final class OpenCalls {

	private static final ThreadLocal<@Nullable Entry> innermost = new ThreadLocal<>();

	private OpenCalls() {
	}

	static void push(ClientCall call) {
		innermost.set(new Entry(call, innermost.get()));
	}

	static void remove(ClientCall call) {
		for (Entry entry = innermost.get(); entry != null; entry = entry.outer) {
			if (entry.call == call) {
				innermost.set(entry.outer);
				return;
			}
		}
	}

	/**
	 * Whether a sender is making a connection, perhaps by asking another sender.
	 */
	static boolean isConnectingTo(URI uri) {
		Entry entry = innermost.get();
		return entry != null && entry.call.wire().connection() == null && entry.call.uri().equals(uri);
	}

	/**
	 * The call of the template that is running. A template sets a transport context of
	 * its own right after it got its connection, so the first context seen belongs to the
	 * call.
	 */
	static @Nullable ClientCall current() {
		Entry entry = innermost.get();
		TransportContext context = TransportContextHolder.getTransportContext();
		if (entry == null || context == null || entry.call.wire().connection() == null) {
			return null;
		}
		if (entry.context == null && context != entry.contextBefore) {
			entry.context = context;
		}
		return (entry.context == context) ? entry.call : null;
	}

	/**
	 * Ties the innermost call to a transport context, and makes that the thread's.
	 */
	static void bind(TransportContext context) {
		Objects.requireNonNull(innermost.get()).context = context;
		TransportContextHolder.setTransportContext(context);
	}

	private static final class Entry {

		final ClientCall call;

		final @Nullable Entry outer;

		final @Nullable TransportContext contextBefore = TransportContextHolder.getTransportContext();

		@Nullable TransportContext context;

		Entry(ClientCall call, @Nullable Entry outer) {
			this.call = call;
			this.outer = outer;
		}

	}

}
