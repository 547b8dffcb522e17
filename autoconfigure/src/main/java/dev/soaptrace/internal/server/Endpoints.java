package dev.soaptrace.internal.server;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;

import javax.xml.namespace.QName;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.internal.proxy.PrivateFields;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.ws.server.endpoint.MethodEndpoint;
import org.springframework.ws.server.endpoint.annotation.RequestPayload;

/**
 * Describes endpoints without instantiating them.
 */
final class Endpoints {

	private Endpoints() {
	}

	static String nameOf(Object endpoint) {
		if (endpoint instanceof MethodEndpoint method) {
			return method.getMethod().getDeclaringClass().getName() + "#" + method.getMethod().getName();
		}
		return ClassUtils.getUserClass(endpoint).getName();
	}

	/**
	 * Describes an endpoint, which a mapping may know by its bean name only.
	 */
	static EndpointOperation describe(Object endpoint, @Nullable QName operation, @Nullable String action,
			BeanFactory beans) {
		if (!(endpoint instanceof MethodEndpoint method)) {
			return new EndpointOperation(operation, action, typeOf(endpoint, beans, Object.class), null);
		}
		Class<?> type = typeOf(PrivateFields.get(method, "bean"), beans, method.getMethod().getDeclaringClass());
		return new EndpointOperation((operation != null) ? operation : payloadOf(method.getMethod()), action, type,
				method.getMethod());
	}

	private static Class<?> typeOf(@Nullable Object bean, BeanFactory beans, Class<?> otherwise) {
		if (bean instanceof String name) {
			Class<?> type = beans.containsBean(name) ? beans.getType(name) : null;
			return (type != null && !Proxy.isProxyClass(type)) ? ClassUtils.getUserClass(type) : otherwise;
		}
		return (bean != null) ? AopProxyUtils.ultimateTargetClass(bean) : otherwise;
	}

	/** The element that a method's JAXB parameter stands for. */
	private static @Nullable QName payloadOf(Method method) {
		for (java.lang.reflect.Parameter parameter : method.getParameters()) {
			Class<?> type = parameter.getType();
			MergedAnnotation<?> root = MergedAnnotations.from(type).get("jakarta.xml.bind.annotation.XmlRootElement");
			if (parameter.isAnnotationPresent(RequestPayload.class) && root.isPresent()) {
				MergedAnnotation<?> schema = MergedAnnotations.from(type.getPackage())
					.get("jakarta.xml.bind.annotation.XmlSchema");
				String standard = schema.isPresent() ? schema.getString("namespace") : "";
				return new QName(root.hasDefaultValue("namespace") ? standard : root.getString("namespace"),
						root.hasDefaultValue("name") ? StringUtils.uncapitalizeAsProperty(type.getSimpleName())
								: root.getString("name"));
			}
		}
		return null;
	}

}
