package dev.soaptrace.internal.springws.endpoints;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.springws.SpringWsInternals;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.ws.server.endpoint.mapping.AbstractQNameEndpointMapping;
import org.springframework.ws.soap.addressing.server.AbstractActionEndpointMapping;
import org.springframework.ws.soap.server.endpoint.mapping.DelegatingSoapEndpointMapping;
import org.springframework.ws.soap.server.endpoint.mapping.SoapActionAnnotationMethodEndpointMapping;
import org.springframework.ws.soap.server.endpoint.mapping.SoapActionEndpointMapping;

/**
 * Reads what Spring WS's kinds of mapping lead to.
 */
final class Mappings {

	private static final List<SpringWsInternals> KEYS = List.of(SpringWsInternals.METHOD_ENDPOINTS,
			SpringWsInternals.BEAN_ENDPOINTS, SpringWsInternals.ACTION_ENDPOINTS);

	private Mappings() {
	}

	/**
	 * Lists the routes of a mapping.
	 * @return the routes, or {@code null} if the mapping does not tell them
	 */
	static @Nullable List<Route> routesOf(Object mapping) {
		Object behind = (mapping instanceof DelegatingSoapEndpointMapping)
				? SpringWsInternals.MAPPING_DELEGATE.get(mapping) : AopProxyUtils.getSingletonTarget(mapping);
		if (behind != null) {
			return routesOf(behind);
		}
		Map<?, ?> keys = (Map<?, ?>) KEYS.stream()
			.flatMap((field) -> Stream.ofNullable(field.get(mapping)))
			.findFirst()
			.orElse(null);
		if (keys == null) {
			return null;
		}
		List<Route> routes = new ArrayList<>();
		keys.forEach((key, endpoint) -> routes.add(routeOf(mapping, key, endpoint)));
		Object fallback = SpringWsInternals.DEFAULT_ENDPOINT.get(mapping);
		if (fallback != null) {
			routes.add(new Route(null, null, fallback));
		}
		return routes;
	}

	private static Route routeOf(Object mapping, Object key, Object endpoint) {
		if (mapping instanceof SoapActionEndpointMapping || mapping instanceof SoapActionAnnotationMethodEndpointMapping
				|| mapping instanceof AbstractActionEndpointMapping) {
			return new Route(null, key.toString(), endpoint);
		}
		if (mapping instanceof AbstractQNameEndpointMapping) {
			return new Route(QName.valueOf(key.toString()), null, endpoint);
		}
		return new Route((key instanceof QName name) ? name : null, null, endpoint);
	}

	/**
	 * A way from a request to an endpoint.
	 *
	 * @param operation the payload root that leads there
	 * @param action the action that leads there
	 * @param endpoint the endpoint, or the name of its bean
	 */
	record Route(@Nullable QName operation, @Nullable String action, Object endpoint) {
	}

}
