package dev.soaptrace.inspection;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Optional;

import javax.xml.namespace.QName;

import org.jspecify.annotations.Nullable;

import org.springframework.core.annotation.AnnotatedElementUtils;

/**
 * An operation that the application serves: its endpoint, and the payload root or action
 * by which requests are mapped to it.
 *
 * @param operation the payload root, where the application declares one
 * @param action the SOAP or WS-Addressing action, where the endpoint is mapped by one
 * @param endpointType the class of the endpoint
 * @param method the endpoint method, unless the endpoint implements an interface such as
 * {@code PayloadEndpoint}
 */
public record EndpointOperation(@Nullable QName operation, @Nullable String action, Class<?> endpointType,
		@Nullable Method method) {

	/**
	 * Finds an annotation on the method, or else on the class.
	 * @param <A> the annotation
	 * @param type its type
	 * @return the annotation, if present
	 */
	public <A extends Annotation> Optional<A> findAnnotation(Class<A> type) {
		A annotation = (this.method != null) ? AnnotatedElementUtils.findMergedAnnotation(this.method, type) : null;
		return Optional.ofNullable((annotation != null) ? annotation
				: AnnotatedElementUtils.findMergedAnnotation(this.endpointType, type));
	}

}
