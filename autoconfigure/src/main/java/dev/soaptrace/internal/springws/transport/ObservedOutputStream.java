package dev.soaptrace.internal.springws.transport;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;

import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.CopyingOutputStream;

import org.springframework.ws.transport.TransportOutputStream;

/**
 * Stands between a message and its transport, to see the headers and then the body.
 */
public class ObservedOutputStream extends TransportOutputStream {

	private final TransportOutputStream transport;

	private final OutgoingHeaders headers;

	private final Supplier<ByteSink> beforeBody;

	public ObservedOutputStream(TransportOutputStream transport, OutgoingHeaders headers,
			Supplier<ByteSink> beforeBody) {
		this.transport = transport;
		this.headers = headers;
		this.beforeBody = beforeBody;
	}

	@Override
	public void addHeader(String name, String value) throws IOException {
		this.headers.note(name, value);
		this.transport.addHeader(name, value);
	}

	/** Also without a body, which the base class would wait for. */
	@Override
	public void flush() throws IOException {
		this.transport.flush();
	}

	@Override
	public void close() throws IOException {
		this.transport.close();
	}

	@Override
	protected OutputStream createOutputStream() {
		return new CopyingOutputStream(this.transport, this.beforeBody.get());
	}

}
