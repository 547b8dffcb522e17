package dev.soaptrace.internal.springws.endpoints;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.inspection.OptInInspector;
import dev.soaptrace.inspection.SoapInspector;

import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/**
 * Stops the start where an inspector would be passed by, or where one objects to the
 * endpoints.
 */
final class StartupInspection {

	private static final String[] FRAMEWORKS = { "java.", "jakarta.", "org.springframework.", "io.micrometer.",
			"io.opentelemetry." };

	private final ConfigurableListableBeanFactory beans;

	private final Endpoints endpoints;

	private final List<SoapInspector<?>> inspectors;

	StartupInspection(ConfigurableListableBeanFactory beans, Endpoints endpoints, List<SoapInspector<?>> inspectors) {
		this.beans = beans;
		this.endpoints = endpoints;
		this.inspectors = inspectors;
	}

	/**
	 * Runs the checks.
	 * @param mapped whether the application has any mapping
	 * @param unseen why there may be more operations than the given ones
	 */
	void run(List<EndpointOperation> operations, boolean mapped, List<String> unseen) {
		operations.forEach((operation) -> check(Implementation.of(operation.endpointType(), operation.method())));
		if (mapped) {
			applicationClasses().forEach((type) -> checkAnnotationsOn(type, operations, unseen.isEmpty()));
		}
		for (SoapInspector<?> inspector : this.inspectors) {
			Class<?> type = AopUtils.getTargetClass(inspector);
			boolean validates = ClassUtils.getMethod(type, "validate", List.class)
				.getDeclaringClass() != SoapInspector.class;
			Assert.state(!validates || unseen.isEmpty(),
					() -> type.getName() + ".validate cannot be shown all endpoints. " + String.join(" ", unseen));
			try {
				inspector.validate(operations);
			}
			catch (Exception ex) {
				throw new IllegalStateException(type.getName() + " stopped the start: " + ex.getMessage(), ex);
			}
		}
	}

	private void check(Implementation endpoint) {
		checkAreBeans(endpoint.inspectedBy(), endpoint.type());
		Assert.state(
				!endpoint.isHidden() || !endpoint.inspectedBy().isEmpty()
						|| this.inspectors.stream().noneMatch(OptInInspector.class::isInstance),
				() -> "The endpoint with the interfaces " + Arrays.toString(endpoint.type().getInterfaces())
						+ " is a proxy that hides its class, so an @InspectedBy there would be skipped."
						+ " Put the annotation on the interface, or make the proxy with Spring AOP.");
	}

	private void checkAreBeans(Collection<Class<?>> named, Class<?> owner) {
		for (Class<?> type : named) {
			Assert.state(this.inspectors.stream().anyMatch(type::isInstance),
					() -> "@InspectedBy on " + owner.getName() + " names " + type.getName() + ", which is not a bean");
		}
	}

	private Set<Class<?>> applicationClasses() {
		Set<Class<?>> classes = new LinkedHashSet<>();
		for (String name : this.beans.getBeanDefinitionNames()) {
			Class<?> type = this.beans.getBeanDefinition(name).isAbstract() ? null
					: this.endpoints.declaredClassOf(name);
			if (type != null && !isFrameworks(type)) {
				classes.add(type);
			}
		}
		return classes;
	}

	private static boolean isFrameworks(Class<?> type) {
		for (String prefix : FRAMEWORKS) {
			if (type.getName().startsWith(prefix)) {
				return true;
			}
		}
		return false;
	}

	/**
	 * An annotation on what is no endpoint, such as a service behind one, protects
	 * nothing.
	 */
	private void checkAnnotationsOn(Class<?> type, List<EndpointOperation> operations, boolean complete) {
		List<AnnotatedElement> annotated = new ArrayList<>();
		try {
			if (!Implementation.mayBeAnnotated(type)) {
				return;
			}
			annotated.addAll(Implementation.annotatedMethodsOf(type));
		}
		catch (IllegalStateException | LinkageError ex) {
			// Its methods name an optional library that is absent, so no mapping can read
			// them either.
			return;
		}
		annotated.add(type);
		for (AnnotatedElement element : annotated) {
			List<Class<?>> named = Implementation.namedOn(element);
			checkAreBeans(named, type);
			Assert.state(
					named.isEmpty() || !complete || operations.stream().anyMatch((each) -> covers(each, type, element)),
					() -> "@InspectedBy on " + element + " would never run, because no mapping leads there."
							+ " Put it on the endpoint's class or method.");
		}
	}

	private static boolean covers(EndpointOperation operation, Class<?> type, AnnotatedElement element) {
		boolean related = type.isAssignableFrom(operation.endpointType())
				|| operation.endpointType().isAssignableFrom(type);
		Method served = operation.method();
		return related && (served == null || !(element instanceof Method method)
				|| AopUtils.getMostSpecificMethod(served, type).equals(AopUtils.getMostSpecificMethod(method, type)));
	}

}
