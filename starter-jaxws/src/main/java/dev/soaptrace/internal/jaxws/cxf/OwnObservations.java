package dev.soaptrace.internal.jaxws.cxf;

import org.apache.cxf.endpoint.Client;
import org.apache.cxf.interceptor.Interceptor;
import org.apache.cxf.interceptor.InterceptorChain;
import org.apache.cxf.interceptor.InterceptorProvider;
import org.apache.cxf.message.Exchange;
import org.apache.cxf.message.Message;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ClassUtils;

/**
 * Takes CXF's Micrometer features out of a call that we trace, so that it has one span
 * and one count. The interceptors that stop their observations then have nothing to do.
 */
final class OwnObservations {

	private static final String PACKAGE = "org.apache.cxf.tracing.micrometer.";

	private static final @Nullable Class<?> SERVER = find("ObservationStartInterceptor");

	private static final @Nullable Class<?> CLIENT = find("ObservationClientStartInterceptor");

	private OwnObservations() {
	}

	private static @Nullable Class<?> find(String name) {
		ClassLoader loader = OwnObservations.class.getClassLoader();
		return ClassUtils.isPresent(PACKAGE + name, loader) ? ClassUtils.resolveClassName(PACKAGE + name, loader)
				: null;
	}

	static void removeFrom(InterceptorChain chain, Message message) {
		// These are what a feature is given to. Their lists are much shorter than the
		// chain.
		Exchange exchange = message.getExchange();
		boolean out = message == exchange.getOutMessage();
		remove(chain, exchange.getBus(), out);
		// A server's feature on the bus also sees the replies of clients.
		if (out) {
			remove(chain, exchange.get(Client.class), true);
		}
		remove(chain, exchange.getEndpoint(), out);
	}

	private static void remove(InterceptorChain chain, @Nullable InterceptorProvider provider, boolean out) {
		Class<?> starter = out ? CLIENT : SERVER;
		if (provider != null && starter != null) {
			for (Interceptor<? extends Message> interceptor : out ? provider.getOutInterceptors()
					: provider.getInInterceptors()) {
				if (starter.isInstance(interceptor)) {
					chain.remove(interceptor);
				}
			}
		}
	}

}
