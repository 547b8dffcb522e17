package dev.soaptrace.internal.springws.transport;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.message.TransportHeaders;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.HeadersAwareReceiverWebServiceConnection;
import org.springframework.ws.transport.HeadersAwareSenderWebServiceConnection;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.http.HttpUrlConnection;

/**
 * The transport headers of a message that is being sent. Ours go on last, just before the
 * body, so that each is sent once and one that the application set wins.
 */
public final class OutgoingHeaders {

	private final WebServiceConnection connection;

	private final Map<String, List<String>> all = new LinkedHashMap<>();

	public OutgoingHeaders(WebServiceConnection connection) {
		this.connection = connection;
	}

	/**
	 * Notes a header that the application or the message has added.
	 */
	public void note(String name, @Nullable String value) {
		List<String> earlier = this.all.put(name, List.of(String.valueOf(value)));
		if (earlier != null) {
			this.all.put(name, Stream.concat(earlier.stream(), Stream.of(String.valueOf(value))).toList());
		}
	}

	public boolean canAdd() {
		return this.connection instanceof HeadersAwareSenderWebServiceConnection
				|| this.connection instanceof HeadersAwareReceiverWebServiceConnection;
	}

	/**
	 * Adds those of our headers that the message lacks.
	 * @return all headers of the message that are known
	 */
	public Map<String, List<String>> complete(Map<String, String> ours) {
		if (this.connection instanceof HeadersAwareSenderWebServiceConnection) {
			Guard.run("read the headers of a request",
					() -> ConnectionHeaders.ofUnsentRequest(this.connection, (name, values) -> {
						if (lacks(name)) {
							this.all.put(name, new ArrayList<>(values));
						}
					}));
		}
		// If the application has set traceparent itself, our tracestate would belong to
		// another trace.
		boolean foreignContext = ours.size() > 1 && !lacks("traceparent");
		ours.forEach((name, value) -> {
			String legal = Transports.headerName(this.connection, name);
			if (canAdd() && lacks(legal) && !(foreignContext && "tracestate".equalsIgnoreCase(name))) {
				note(legal, value);
				Guard.run("add a transport header", () -> add(legal, value));
			}
		});
		return this.all;
	}

	private boolean lacks(String name) {
		return TransportHeaders.first(this.all, name) == null;
	}

	private void add(String name, String value) throws IOException {
		if (this.connection instanceof HttpUrlConnection url) {
			// URLConnection does not show an Authorization header that is already set.
			// Setting instead of adding makes sure that only one is sent.
			url.getConnection().setRequestProperty(name, value);
		}
		else if (this.connection instanceof HeadersAwareSenderWebServiceConnection sender) {
			sender.addRequestHeader(name, value);
		}
		else if (this.connection instanceof HeadersAwareReceiverWebServiceConnection receiver) {
			receiver.addResponseHeader(name, value);
		}
	}

}
