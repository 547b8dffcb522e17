package dev.soaptrace.internal.transport;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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

	private final Map<String, List<String>> noted = new LinkedHashMap<>();

	private final Map<String, String> offered = TransportHeaders.newMap();

	/**
	 * Notes a header that the application or the message has added.
	 */
	public void note(String name, @Nullable String value) {
		this.noted.computeIfAbsent(name, (key) -> new ArrayList<>(1)).add(String.valueOf(value));
	}

	/**
	 * Offers a header of ours, in place of an earlier offer.
	 */
	public void offer(String name, String value) {
		if (TransportHeaders.canHold(value)) {
			this.offered.put(name, value);
		}
	}

	/**
	 * Adds the offered headers that the message lacks.
	 * @return all headers of the message that are known
	 */
	public Map<String, List<String>> complete(WebServiceConnection connection) {
		Map<String, List<String>> all = this.noted;
		if (connection instanceof HeadersAwareSenderWebServiceConnection) {
			ConnectionHeaders.ofUnsentRequest(connection, (name, values) -> {
				if (TransportHeaders.first(all, name) == null) {
					all.put(name, new ArrayList<>(values));
				}
			});
		}
		if (this.offered.size() > 1 && TransportHeaders.first(all, "traceparent") != null) {
			// Our vendor state does not belong to the application's own context.
			this.offered.remove("tracestate");
		}
		this.offered.forEach((name, value) -> {
			String legal = Transports.headerName(connection, name);
			if (TransportHeaders.first(all, legal) == null) {
				all.put(legal, new ArrayList<>(List.of(value)));
				Guard.run("add a transport header", () -> add(connection, legal, value));
			}
		});
		this.offered.clear();
		return all;
	}

	private static void add(WebServiceConnection connection, String name, String value) throws IOException {
		if (connection instanceof HttpUrlConnection url) {
			// It hides an Authorization header from us. Replacing cannot send two.
			url.getConnection().setRequestProperty(name, value);
		}
		else if (connection instanceof HeadersAwareSenderWebServiceConnection sender) {
			sender.addRequestHeader(name, value);
		}
		else if (connection instanceof HeadersAwareReceiverWebServiceConnection receiver) {
			receiver.addResponseHeader(name, value);
		}
	}

}
