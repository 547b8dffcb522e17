package dev.soaptrace.internal.springws.client;

import java.io.IOException;
import java.net.URI;
import java.util.Objects;

import dev.soaptrace.internal.call.ClientCall;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.springws.SpringWsInternals;
import dev.soaptrace.internal.springws.Wrapper;
import dev.soaptrace.internal.springws.transport.CloseSignal;
import dev.soaptrace.internal.springws.transport.ObservedOutputStream;
import dev.soaptrace.internal.springws.transport.Transports;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.transport.TransportOutputStream;
import org.springframework.ws.transport.WebServiceConnection;

/**
 * Follows the first call after an application has replaced a template's senders. The
 * template holds the real connection by then, so the one way in is the connection's
 * output stream: it sees the request, and is closed with the connection.
 */
final class LateAttachment extends ObservedOutputStream {

	private final HookedCall hooked;

	private LateAttachment(TransportOutputStream transport, HookedCall hooked, ConnectionTap tap,
			WebServiceMessage request) {
		super(transport, tap.requestHeaders(), () -> {
			if (!hooked.isIntercepted()) {
				// The call is that of another template, which shares our template's
				// message factory.
				hooked.release();
				return ByteSink.NONE;
			}
			hooked.sending(request, false);
			return tap.beforeBody();
		});
		this.hooked = hooked;
	}

	/**
	 * Begins a call on a connection.
	 * @return the call, or {@code null} if the connection is of no kind that allows it
	 */
	static @Nullable HookedCall attach(WebServiceConnection connection, WebServiceMessage request,
			HookedTemplate template) throws IOException {
		if (Wrapper.of(connection) != null || SpringWsInternals.REQUEST_STREAM.isMissing()
				|| SpringWsInternals.INPUT.isMissing()
				|| !(SpringWsInternals.CREATE_REQUEST_STREAM.call(connection) instanceof TransportOutputStream out)) {
			return null;
		}
		HookedCall hooked = adopt(connection, template);
		SpringWsInternals.REQUEST_STREAM.set(connection, new LateAttachment(out, hooked, hooked.tap(), request));
		// A call that fails before it writes never closes its output stream, so the end
		// needs a signal of its own.
		CloseSignal.on(connection, () -> end(hooked));
		return hooked;
	}

	/**
	 * Begins a call whose connection was made by a sender without a wrapper.
	 */
	static HookedCall adopt(WebServiceConnection connection, HookedTemplate template) {
		URI uri = Objects.requireNonNullElseGet(Transports.uriOf(connection), () -> URI.create(""));
		HookedCall hooked = new HookedCall(ClientCall.to(uri, template.channel()), template);
		hooked.use(new ConnectionTap(connection, hooked.call));
		OpenCalls.bind(hooked, connection);
		return hooked;
	}

	private static void end(HookedCall hooked) {
		hooked.closing();
		hooked.tap().captureErrorPage();
		hooked.end();
	}

	@Override
	public void flush() throws IOException {
		super.flush();
		this.hooked.call.written();
	}

	@Override
	public void close() throws IOException {
		try {
			super.close();
		}
		finally {
			end(this.hooked);
		}
	}

}
