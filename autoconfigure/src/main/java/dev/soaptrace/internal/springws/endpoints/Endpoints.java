package dev.soaptrace.internal.springws.endpoints;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.springws.SpringWsInternals;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.ws.server.endpoint.MethodEndpoint;

/**
 * Finds the {@link Implementation} of an endpoint. A mapping may know an endpoint by its
 * bean's name only, and Spring WS sees no further than a proxy's interface.
 */
final class Endpoints {

	private final ConfigurableListableBeanFactory beans;

	private final Map<Key, Implementation> served = new ConcurrentHashMap<>();

	private final Supplier<Boolean> inspected;

	Endpoints(ConfigurableListableBeanFactory beans) {
		this.beans = beans;
		this.inspected = SingletonSupplier.of(() -> BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans,
				SoapInspector.class, true, false).length > 0);
	}

	/**
	 * Whether the application has inspectors.
	 */
	boolean areInspected() {
		return Boolean.TRUE.equals(this.inspected.get());
	}

	static String nameOf(Object endpoint) {
		if (endpoint instanceof MethodEndpoint method) {
			return method.getMethod().getDeclaringClass().getName() + "#" + method.getMethod().getName();
		}
		return ClassUtils.getUserClass(endpoint).getName();
	}

	/**
	 * Describes an endpoint of a mapping. A lazy bean is made only where inspectors need
	 * its class, and its definition does not tell.
	 */
	Implementation declared(Object endpoint) {
		Method method = methodOf(endpoint);
		Object bean = beanOf(endpoint);
		if (!(bean instanceof String name)) {
			return Implementation.of((bean != null) ? classOf(bean) : Object.class, method);
		}
		Class<?> type = declaredClassOf(name);
		if (type == null || (method != null && !method.getDeclaringClass().isAssignableFrom(type))) {
			// The bean is in a servlet's own context.
			type = (method != null) ? method.getDeclaringClass() : Object.class;
		}
		else if ((type.isInterface() || Proxy.isProxyClass(type)) && areInspected() && this.beans.isSingleton(name)) {
			type = classOf(this.beans.getBean(name));
		}
		return Implementation.of(type, method);
	}

	/**
	 * Describes an endpoint that is about to run. Where a check may depend on its class,
	 * that is taken from the bean itself, once.
	 */
	Implementation serving(Object endpoint) {
		Method method = methodOf(endpoint);
		Object bean = beanOf(endpoint);
		Key key = new Key((bean == null || bean instanceof String) ? bean : classOf(bean), method);
		Implementation known = this.served.get(key);
		if (known == null) {
			known = (areInspected() && endpoint instanceof MethodEndpoint lazy)
					? Implementation.of(classOf(lazy.getBean()), method) : declared(endpoint);
			this.served.put(key, known);
		}
		return known;
	}

	/**
	 * The class of a bean as far as its definition tells.
	 */
	@Nullable Class<?> declaredClassOf(String name) {
		Object singleton = this.beans.getSingleton(name);
		if (singleton != null && !(singleton instanceof FactoryBean)) {
			return classOf(singleton);
		}
		Class<?> type = this.beans.containsBean(name) ? AutoProxyUtils.determineTargetClass(this.beans, name) : null;
		return (type != null) ? ClassUtils.getUserClass(type) : null;
	}

	static Class<?> classOf(Object bean) {
		return ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean));
	}

	private static @Nullable Method methodOf(Object endpoint) {
		return (endpoint instanceof MethodEndpoint method) ? method.getMethod() : null;
	}

	/** The bean of an endpoint, or its name. */
	private static @Nullable Object beanOf(Object endpoint) {
		if (!(endpoint instanceof MethodEndpoint method)) {
			return endpoint;
		}
		return SpringWsInternals.ENDPOINT_BEAN.isMissing() ? Guard.get("find an endpoint's bean", method::getBean)
				: SpringWsInternals.ENDPOINT_BEAN.get(method);
	}

	private record Key(@Nullable Object nameOrClass, @Nullable Method method) {
	}

}
