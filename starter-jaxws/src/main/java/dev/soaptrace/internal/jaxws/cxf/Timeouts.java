package dev.soaptrace.internal.jaxws.cxf;

import org.apache.cxf.common.util.PropertyUtils;
import org.apache.cxf.endpoint.Client;
import org.apache.cxf.endpoint.ClientImpl;
import org.apache.cxf.message.Message;
import org.apache.cxf.transport.Conduit;
import org.apache.cxf.transport.http.HTTPConduit;
import org.apache.cxf.transports.http.configuration.HTTPClientPolicy;

import org.springframework.util.ClassUtils;

/**
 * How long CXF waits for a reply.
 */
final class Timeouts {

	private static final boolean HTTP = ClassUtils.isPresent("org.apache.cxf.transport.http.HTTPConduit",
			Timeouts.class.getClassLoader());

	private Timeouts() {
	}

	/**
	 * The time in milliseconds after which a reply is given up, or 0 if it may come at
	 * any time.
	 */
	static long of(Message request) {
		if (request.getExchange().isSynchronous()) {
			// Its caller waits for a decoupled reply.
			return valueOr(request, ClientImpl.SYNC_TIMEOUT,
					(request.getExchange().get(Client.class) instanceof ClientImpl client)
							? client.getSynchronousTimeout() : 0);
		}
		// As much again, for CXF's queue.
		return HTTP ? 2 * Math.min(Http.of(request), Integer.MAX_VALUE) : 0;
	}

	private static long valueOr(Message request, String property, long standard) {
		Long value = PropertyUtils.getLong(request, property);
		return (value != null) ? value : standard;
	}

	private static final class Http {

		static long of(Message request) {
			if (!(request.get(Conduit.class) instanceof HTTPConduit conduit)) {
				return 0;
			}
			HTTPClientPolicy policy = conduit.getClient(request);
			long receive = valueOr(request, Message.RECEIVE_TIMEOUT, policy.getReceiveTimeout());
			return (receive > 0) ? receive + valueOr(request, Message.CONNECTION_TIMEOUT, policy.getConnectionTimeout())
					: 0;
		}

	}

}
