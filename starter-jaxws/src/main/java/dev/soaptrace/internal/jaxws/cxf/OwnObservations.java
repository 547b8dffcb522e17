package dev.soaptrace.internal.jaxws.cxf;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

import org.apache.cxf.interceptor.Interceptor;
import org.apache.cxf.interceptor.InterceptorChain;
import org.apache.cxf.message.Message;

import org.springframework.util.ClassUtils;

/**
 * Takes CXF's Micrometer features out of a call that we trace, so that it has one span
 * and one count. The interceptors that stop their observations then have nothing to do.
 */
final class OwnObservations {

	private static final String PACKAGE = "org.apache.cxf.tracing.micrometer.";

	private static final List<Class<?>> STARTERS = Stream
		.of("ObservationStartInterceptor", "ObservationClientStartInterceptor")
		.filter((name) -> ClassUtils.isPresent(PACKAGE + name, OwnObservations.class.getClassLoader()))
		.<Class<?>>map((name) -> ClassUtils.resolveClassName(PACKAGE + name, OwnObservations.class.getClassLoader()))
		.toList();

	private OwnObservations() {
	}

	static void removeFrom(InterceptorChain chain) {
		if (!STARTERS.isEmpty()) {
			for (Iterator<Interceptor<? extends Message>> all = chain.iterator(); all.hasNext();) {
				Interceptor<? extends Message> interceptor = all.next();
				for (int i = 0; i < STARTERS.size(); i++) {
					if (STARTERS.get(i).isInstance(interceptor)) {
						chain.remove(interceptor);
					}
				}
			}
		}
	}

}
