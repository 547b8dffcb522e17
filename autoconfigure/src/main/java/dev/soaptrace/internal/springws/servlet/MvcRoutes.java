package dev.soaptrace.internal.springws.servlet;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

import jakarta.servlet.http.HttpServletRequest;

import org.springframework.util.AntPathMatcher;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.util.UrlPathHelper;
import org.springframework.ws.transport.WebServiceMessageReceiver;

/**
 * The paths on which Spring MVC's servlet hands requests to a SOAP dispatcher.
 */
final class MvcRoutes {

	private static final AntPathMatcher matcher = new AntPathMatcher();

	private final Set<String> patterns = new ConcurrentSkipListSet<>();

	private volatile boolean byDefault;

	void add(AbstractUrlHandlerMapping mapping) {
		mapping.getHandlerMap().forEach((pattern, handler) -> {
			if (handler instanceof WebServiceMessageReceiver) {
				this.patterns.add(pattern);
			}
		});
		if (mapping.getRootHandler() instanceof WebServiceMessageReceiver) {
			this.patterns.add("/");
		}
		this.byDefault |= mapping.getDefaultHandler() instanceof WebServiceMessageReceiver;
	}

	List<String> paths() {
		return List.copyOf(this.patterns);
	}

	/**
	 * A default handler or a wildcard may share its paths with controllers, so there the
	 * headers decide.
	 */
	boolean matches(HttpServletRequest request) {
		if (this.byDefault && hasSoapHeaders(request)) {
			return true;
		}
		if (this.patterns.isEmpty()) {
			return false;
		}
		String path = UrlPathHelper.defaultInstance.getLookupPathForRequest(request);
		return this.patterns.contains(path) || (hasSoapHeaders(request)
				&& this.patterns.stream().anyMatch((pattern) -> matcher.match(pattern, path)));
	}

	private static boolean hasSoapHeaders(HttpServletRequest request) {
		return request.getHeader("SOAPAction") != null
				|| String.valueOf(request.getContentType()).contains("application/soap+xml");
	}

}
