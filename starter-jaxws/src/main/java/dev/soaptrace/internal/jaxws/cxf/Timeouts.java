package dev.soaptrace.internal.jaxws.cxf;

import org.apache.cxf.common.util.PropertyUtils;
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
	 * The time-outs of a request in milliseconds, or 0 if it may wait for ever.
	 */
	static long of(Message request) {
		if (request.getExchange().isSynchronous()) {
			// Its caller waits for a decoupled reply.
			return valueOr(request, ClientImpl.SYNC_TIMEOUT, 60_000);
		}
		return HTTP ? Http.of(request) : 0;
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
