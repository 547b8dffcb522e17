package dev.soaptrace.internal.springws.endpoints;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

import javax.xml.namespace.QName;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.inspection.InspectedBy;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.support.AopUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.ws.server.endpoint.annotation.RequestPayload;

/**
 * The code behind an endpoint, seen through its proxies.
 *
 * @param type its class
 * @param method its method, unless it implements an interface such as
 * {@code PayloadEndpoint}
 * @param inspectedBy the classes of the inspectors that it asks for
 */
record Implementation(Class<?> type, @Nullable Method method, Set<Class<?>> inspectedBy) {

	/**
	 * Looks at a class.
	 * @param mapped the method as the mapping knows it, which may be an interface's
	 */
	static Implementation of(Class<?> type, @Nullable Method mapped) {
		Method method = (mapped != null) ? AopUtils.getMostSpecificMethod(mapped, type) : null;
		Set<Class<?>> inspectedBy = new LinkedHashSet<>(namedOn(type));
		for (Method candidate : (method != null) ? List.of(method, mapped) : annotatedMethodsOf(type)) {
			inspectedBy.addAll(namedOn(candidate));
		}
		return new Implementation(type, method, inspectedBy.isEmpty() ? Set.of() : inspectedBy);
	}

	/** An annotation does not hide one on a superclass or an interface. */
	static List<Class<?>> namedOn(AnnotatedElement element) {
		return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
			.stream(InspectedBy.class)
			.flatMap((annotation) -> Arrays.stream(annotation.getClassArray("value")))
			.toList();
	}

	/**
	 * Whether the annotation stands anywhere in a class's hierarchy. This is asked of
	 * every bean, and is much quicker than to find what it applies to.
	 */
	static boolean mayBeAnnotated(@Nullable Class<?> type) {
		if (type == null || type.getName().startsWith("java.")) {
			return false;
		}
		boolean found = carriesIt(type) || mayBeAnnotated(type.getSuperclass());
		for (Method method : ReflectionUtils.getDeclaredMethods(type)) {
			found = found || carriesIt(method);
		}
		for (Class<?> implemented : type.getInterfaces()) {
			found = found || mayBeAnnotated(implemented);
		}
		return found;
	}

	private static boolean carriesIt(AnnotatedElement element) {
		return element.getDeclaredAnnotations().length > 0
				&& MergedAnnotations.from(element).isPresent(InspectedBy.class);
	}

	static List<Method> annotatedMethodsOf(Class<?> type) {
		return Arrays.stream(ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS))
			.filter((method) -> AnnotatedElementUtils.hasAnnotation(method, InspectedBy.class))
			.toList();
	}

	/**
	 * Whether the class is a proxy that does not tell what is behind it.
	 */
	boolean isHidden() {
		return Proxy.isProxyClass(this.type);
	}

	EndpointOperation describe(@Nullable QName operation, @Nullable String action) {
		return new EndpointOperation((operation != null || this.method == null) ? operation : payloadOf(this.method),
				action, this.type, this.method);
	}

	/** The element that a method's JAXB parameter stands for. */
	private static @Nullable QName payloadOf(Method method) {
		for (int i = 0; i < method.getParameterCount(); i++) {
			MethodParameter parameter = new AnnotatedMethod(method).getMethodParameters()[i];
			Class<?> type = parameter.getParameterType();
			MergedAnnotation<?> root = MergedAnnotations.from(type).get("jakarta.xml.bind.annotation.XmlRootElement");
			if (parameter.hasParameterAnnotation(RequestPayload.class) && root.isPresent()) {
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
