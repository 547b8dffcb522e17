package dev.soaptrace.internal.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.proxy.Hook;
import dev.soaptrace.internal.proxy.PrivateFields;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextAttributeEvent;
import jakarta.servlet.ServletContextAttributeListener;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.FrameworkServlet;
import org.springframework.ws.transport.http.MessageDispatcherServlet;
import org.springframework.ws.transport.http.WebServiceMessageReceiverHandlerAdapter;

/**
 * Instruments servlets. A {@link MessageDispatcherServlet} picks or makes its handler
 * adapter when it is initialized, by rules that differ between lines, and then publishes
 * its context as an attribute. That is when the adapter gets our hook.
 */
public final class ServletInstrumenter
		implements BeanPostProcessor, PriorityOrdered, ServletContextAttributeListener, BeanFactoryAware, Receivers {

	private static final String ADAPTER = "messageReceiverHandlerAdapter";

	private final ServerInstrumenter server;

	private final Map<MessageDispatcherServlet, Supplier<String>> servlets = new ConcurrentHashMap<>();

	private final Set<String> adapterBeans = new ConcurrentSkipListSet<>();

	private Supplier<@Nullable ServletContext> servletContext = () -> null;

	public ServletInstrumenter(ServerInstrumenter server) {
		this.server = server;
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
		else if (bean instanceof WebServiceMessageReceiverHandlerAdapter adapter) {
			this.adapterBeans.add(name);
			// The proxy for a final class could not be injected as one. Its servlet hooks
			// it.
			Object proxy = hook(adapter);
			return bean.getClass().isInstance(proxy) ? proxy : bean;
		}
		return bean;
	}

	@Override
	public void setBeanFactory(BeanFactory beans) {
		this.servletContext = beans.getBeanProvider(ServletContext.class)::getIfUnique;
	}

	@Override
	public void attributeAdded(ServletContextAttributeEvent event) {
		if (!event.getName().startsWith(FrameworkServlet.SERVLET_CONTEXT_PREFIX)) {
			return;
		}
		for (MessageDispatcherServlet servlet : this.servlets.keySet()) {
			if (PrivateFields.get(servlet, ADAPTER) instanceof WebServiceMessageReceiverHandlerAdapter adapter) {
				Guard.run("instrument a servlet", () -> PrivateFields.set(servlet, ADAPTER, hook(adapter)));
			}
		}
	}

	@Override
	public void attributeReplaced(ServletContextAttributeEvent event) {
		attributeAdded(event);
	}

	private WebServiceMessageReceiverHandlerAdapter hook(WebServiceMessageReceiverHandlerAdapter adapter) {
		return (Hook.of(adapter) != null) ? adapter
				: new ServletHook(adapter, this.server.channel(), this.server.dispatchers())
					.proxy(WebServiceMessageReceiverHandlerAdapter.class);
	}

	@Override
	public List<Receiver> receivers() {
		List<Receiver> receivers = new ArrayList<>();
		ServletContext context = this.servletContext.get();
		if (context != null) {
			context.getServletRegistrations().forEach((name, registration) -> {
				if (isSoapServlet(registration.getClassName(), context)) {
					receivers.add(new Receiver(name, "http", List.copyOf(registration.getMappings()), problemOf(name)));
				}
			});
		}
		if (receivers.isEmpty()) {
			this.adapterBeans.forEach((name) -> receivers.add(new Receiver(name, "http", List.of(), null)));
		}
		return receivers;
	}

	private static boolean isSoapServlet(@Nullable String className, ServletContext context) {
		return className != null && ClassUtils.isPresent(className, context.getClassLoader())
				&& MessageDispatcherServlet.class
					.isAssignableFrom(ClassUtils.resolveClassName(className, context.getClassLoader()));
	}

	private @Nullable String problemOf(String name) {
		for (Map.Entry<MessageDispatcherServlet, Supplier<String>> known : this.servlets.entrySet()) {
			if (name.equals(known.getValue().get())) {
				Object adapter = PrivateFields.get(known.getKey(), ADAPTER);
				return (adapter == null || Hook.of(adapter) != null) ? null
						: "The servlet does not publish its context, so only calls that reach an endpoint are recorded. Leave publishContext on.";
			}
		}
		return this.adapterBeans.contains(ADAPTER) ? null
				: "The servlet is no bean, so only calls that reach an endpoint are recorded. Register it with a ServletRegistrationBean.";
	}

}
