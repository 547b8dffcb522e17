package dev.soaptrace.internal.springws.transport;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Iterator;

import dev.soaptrace.internal.springws.SpringWsInternals;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.TransportInputStream;
import org.springframework.ws.transport.WebServiceConnection;

/**
 * Tells when a connection that we could not wrap is closed. Spring WS closes it in a
 * {@code finally} block, and with it the input stream, whose place this takes.
 */
public final class CloseSignal extends TransportInputStream {

	private final @Nullable Closeable replaced;

	private final Runnable listener;

	private CloseSignal(@Nullable Closeable replaced, Runnable listener) {
		this.replaced = replaced;
		this.listener = listener;
	}

	/**
	 * Asks for the signal. It is lost if the connection receives a message after this.
	 */
	public static void on(WebServiceConnection connection, Runnable listener) {
		SpringWsInternals input = SpringWsInternals.INPUT;
		if (!input.isMissing() && input.belongsTo(connection)) {
			input.set(connection, new CloseSignal((Closeable) input.get(connection), listener));
		}
	}

	@Override
	public void close() throws IOException {
		this.listener.run();
		if (this.replaced != null) {
			this.replaced.close();
		}
	}

	@Override
	protected InputStream createInputStream() {
		return InputStream.nullInputStream();
	}

	@Override
	public Iterator<String> getHeaderNames() {
		return Collections.emptyIterator();
	}

	@Override
	public Iterator<String> getHeaders(String name) {
		return Collections.emptyIterator();
	}

}
