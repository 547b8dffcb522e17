package dev.soaptrace.internal.attach.client;

import java.io.IOException;
import java.net.URI;
import java.util.Objects;

import dev.soaptrace.internal.attach.SpringWsInternals;
import dev.soaptrace.internal.attach.Wrapper;
import dev.soaptrace.internal.attach.transport.CloseSignal;
import dev.soaptrace.internal.attach.transport.ObservedOutputStream;
import dev.soaptrace.internal.attach.transport.Transports;
import dev.soaptrace.internal.recording.ByteSink;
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

	private final HookedCall call;

	private LateAttachment(TransportOutputStream transport, HookedCall call, ConnectionTap tap,
			WebServiceMessage request) {
		super(transport, tap.requestHeaders(), () -> {
			if (!call.isIntercepted()) {
				// The call is that of another template, which shares our template's
				// message factory.
				call.forget();
				return ByteSink.NONE;
			}
			call.sending(request);
			return call.beforeBody(tap);
		});
		this.call = call;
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
		HookedCall call = adopt(connection, template);
		SpringWsInternals.REQUEST_STREAM.set(connection,
				new LateAttachment(out, call, Objects.requireNonNull(call.tap()), request));
		// A call that fails before it writes never closes its output stream, so the end
		// needs a signal of its own.
		CloseSignal.on(connection, () -> end(call));
		return call;
	}

	/**
	 * Begins a call whose connection was made by a sender without a wrapper.
	 */
	static HookedCall adopt(WebServiceConnection connection, HookedTemplate template) {
		URI uri = Objects.requireNonNullElseGet(Transports.uriOf(connection), () -> URI.create(""));
		HookedCall call = new HookedCall(template.channel().begin(uri), template);
		call.use(new ConnectionTap(connection, call.call()));
		OpenCalls.bind(call, connection);
		return call;
	}

	private static void end(HookedCall call) {
		call.closing();
		Objects.requireNonNull(call.tap()).captureErrorPage();
		call.end();
	}

	@Override
	public void flush() throws IOException {
		super.flush();
		this.call.call().written();
	}

	@Override
	public void close() throws IOException {
		try {
			super.close();
		}
		finally {
			end(this.call);
		}
	}

}
