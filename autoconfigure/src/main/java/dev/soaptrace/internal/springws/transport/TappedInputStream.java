package dev.soaptrace.internal.springws.transport;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Iterator;

import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.CopyingInputStream;

import org.springframework.ws.transport.TransportInputStream;

/**
 * Copies what is read from a transport, and still has its headers.
 */
public final class TappedInputStream extends TransportInputStream {

	private final InputStream in;

	private final InputStream copying;

	public TappedInputStream(InputStream in, ByteSink sink) {
		this.in = in;
		this.copying = new CopyingInputStream(in, sink);
	}

	@Override
	protected InputStream createInputStream() {
		return this.copying;
	}

	@Override
	public void close() throws IOException {
		this.copying.close();
	}

	@Override
	public Iterator<String> getHeaderNames() throws IOException {
		return (this.in instanceof TransportInputStream transport) ? transport.getHeaderNames()
				: Collections.emptyIterator();
	}

	@Override
	public Iterator<String> getHeaders(String name) throws IOException {
		return (this.in instanceof TransportInputStream transport) ? transport.getHeaders(name)
				: Collections.emptyIterator();
	}

}
