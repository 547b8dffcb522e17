package dev.soaptrace.internal.springws.servlet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;

import dev.soaptrace.internal.inventory.Receiver;
import dev.soaptrace.internal.springws.SpringWsInternals;
import dev.soaptrace.internal.springws.Wrapper;
import dev.soaptrace.internal.springws.server.Receivers;
import dev.soaptrace.internal.springws.server.ServerInstrumenter;
import dev.soaptrace.internal.springws.server.ServerSide;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.ws.server.EndpointMapping;
import org.springframework.ws.transport.http.MessageDispatcherServlet;
import org.springframework.ws.transport.http.WebServiceMessageReceiverHandlerAdapter;

/**
 * Knows the servlets that serve SOAP, and gives their handler adapters a wrapper. A
 * {@link MessageDispatcherServlet} picks or makes its adapter when it is initialized,
 * which the container does just before the first request reaches our filter.
 */
public final class ServletInstrumenter implements BeanPostProcessor, PriorityOrdered, Receivers {

	private static final String NO_BEAN = "The servlet is no bean, so its requests are not captured, and those that reach no endpoint have only their status. Register it with a ServletRegistrationBean.";

	private final ServerInstrumenter instrumenter;

	private final ApplicationContext context;

	private final Map<MessageDispatcherServlet, Supplier<String>> servlets = new ConcurrentHashMap<>();

	private final Set<String> adapterBeans = new ConcurrentSkipListSet<>();

	private final Map<String, Boolean> soapServletNames = new ConcurrentHashMap<>();

	private final MvcRoutes mvc = new MvcRoutes();

	public ServletInstrumenter(ServerInstrumenter instrumenter, ApplicationContext context) {
		this.instrumenter = instrumenter;
		this.context = context;
	}

	@Override
	public int getOrder() {
		return LOWEST_PRECEDENCE;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String name) {
		if (bean instanceof ServletRegistrationBean<?> registration
				&& registration.getServlet() instanceof MessageDispatcherServlet servlet) {
			this.servlets.put(servlet, registration::getServletName);
		}
		else if (bean instanceof MessageDispatcherServlet servlet) {
			this.servlets.putIfAbsent(servlet, () -> name);
		}
		else if (bean instanceof AbstractUrlHandlerMapping mapping) {
			this.mvc.add(mapping);
		}
		else if (bean instanceof WebServiceMessageReceiverHandlerAdapter adapter) {
			this.adapterBeans.add(name);
			// An adapter of a final class stays as it is, because its proxy could not be
			// injected by that class. Its servlet gets a proxy later.
			Object proxy = wrap(adapter);
			return bean.getClass().isInstance(proxy) ? proxy : bean;
		}
		return bean;
	}

	void wrapAdapters() {
		for (MessageDispatcherServlet servlet : this.servlets.keySet()) {
			if (SpringWsInternals.SERVLET_ADAPTER
				.get(servlet) instanceof WebServiceMessageReceiverHandlerAdapter adapter
					&& Wrapper.of(adapter) == null) {
				SpringWsInternals.SERVLET_ADAPTER.set(servlet, wrap(adapter));
			}
		}
	}

	private WebServiceMessageReceiverHandlerAdapter wrap(WebServiceMessageReceiverHandlerAdapter adapter) {
		return (Wrapper.of(adapter) != null) ? adapter : new AdapterWrapper(adapter, this.instrumenter).proxy();
	}

	/**
	 * Whether a request is on its way to a SOAP dispatcher.
	 */
	boolean serves(HttpServletRequest request) {
		String servlet = request.getHttpServletMapping().getServletName();
		return (StringUtils.hasText(servlet) && this.soapServletNames.computeIfAbsent(servlet,
				(name) -> isSoapServlet(request.getServletContext().getServletRegistration(name))))
				|| this.mvc.matches(request);
	}

	private boolean isSoapServlet(@Nullable ServletRegistration registration) {
		String className = (registration != null) ? registration.getClassName() : null;
		ClassLoader loader = this.context.getClassLoader();
		return className != null && ClassUtils.isPresent(className, loader)
				&& MessageDispatcherServlet.class.isAssignableFrom(ClassUtils.resolveClassName(className, loader));
	}

	ServerSide server() {
		return this.instrumenter.server();
	}

	@Override
	public List<Receiver> receivers() {
		List<Receiver> receivers = new ArrayList<>();
		ServletContext container = (this.context instanceof WebApplicationContext web) ? web.getServletContext() : null;
		Map<String, ? extends ServletRegistration> registered = (container != null)
				? container.getServletRegistrations() : Map.of();
		registered.forEach((name, registration) -> {
			if (isSoapServlet(registration)) {
				receivers.add(new Receiver(name, "http", List.copyOf(registration.getMappings()), problemOf(name)));
			}
		});
		if (receivers.isEmpty()) {
			// A test's mock container lists no servlets.
			this.servlets.values().forEach((name) -> receivers.add(new Receiver(name.get(), "http", List.of(), null)));
		}
		if (receivers.isEmpty()) {
			this.adapterBeans.forEach((name) -> receivers.add(new Receiver(name, "http", this.mvc.paths(), null)));
		}
		return receivers;
	}

	private @Nullable String problemOf(String name) {
		if (this.adapterBeans.contains(MessageDispatcherServlet.DEFAULT_MESSAGE_RECEIVER_HANDLER_ADAPTER_BEAN_NAME)) {
			return null;
		}
		boolean bean = this.servlets.values().stream().anyMatch((known) -> name.equals(known.get()));
		return bean ? SpringWsInternals.SERVLET_ADAPTER.problem() : NO_BEAN;
	}

	@Override
	public List<String> unseenEndpoints() {
		List<String> reasons = new ArrayList<>();
		this.servlets.forEach((servlet, name) -> {
			if (servlet.getWebApplicationContext() != this.context) {
				reasons.add("The servlet '" + name.get()
						+ "' has a context of its own, whose endpoints exist only after the start. Give it the application's context.");
			}
			else if (BeanFactoryUtils.beanNamesForTypeIncludingAncestors(this.context,
					EndpointMapping.class).length == 0) {
				reasons.add("The servlet '" + name.get()
						+ "' makes its mappings only after the start. Declare them with @EnableWs.");
			}
		});
		return reasons;
	}

	@Override
	public boolean makesADispatcher() {
		// We cannot see the context of a servlet that is no bean. It gets a warning of
		// its own.
		return receivers().stream().anyMatch((receiver) -> NO_BEAN.equals(receiver.problem())) || this.servlets.keySet()
			.stream()
			.anyMatch((servlet) -> servlet.getWebApplicationContext() != this.context
					|| !this.context.containsBean(servlet.getMessageReceiverBeanName()));
	}

}
