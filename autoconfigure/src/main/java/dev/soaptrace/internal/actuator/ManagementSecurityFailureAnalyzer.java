package dev.soaptrace.internal.actuator;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.InjectionPoint;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.UnsatisfiedDependencyException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/**
 * Explains a start that fails because the starter has brought the actuator into an
 * application that excludes Spring Security's auto-configuration. Boot then configures
 * security for the actuator alone, and finds no {@code HttpSecurity}.
 */
@Order(Ordered.HIGHEST_PRECEDENCE)
class ManagementSecurityFailureAnalyzer extends AbstractFailureAnalyzer<UnsatisfiedDependencyException> {

	@Override
	protected @Nullable FailureAnalysis analyze(Throwable rootFailure, UnsatisfiedDependencyException outermost) {
		for (Throwable cause = outermost; cause != null; cause = cause.getCause()) {
			InjectionPoint point = (cause instanceof UnsatisfiedDependencyException unsatisfied
					&& cause.getCause() instanceof NoSuchBeanDefinitionException) ? unsatisfied.getInjectionPoint()
							: null;
			Class<?> owner = (point != null) ? point.getMember().getDeclaringClass() : null;
			if (point != null && owner != null && owner.getSimpleName().equals("ManagementWebSecurityAutoConfiguration")
					&& point.getDeclaredType().getSimpleName().equals("HttpSecurity")) {
				return new FailureAnalysis(
						"The actuator, which comes with soaptrace's starter, wants to set up Spring Security for its endpoints. "
								+ "This application has excluded Spring Security's auto-configuration, so there is no HttpSecurity.",
						"Exclude the actuator's too. Add this line, or add the class to the exclusions that you have:"
								+ System.lineSeparator().repeat(2) + "    spring.autoconfigure.exclude: "
								+ owner.getName() + System.lineSeparator().repeat(2)
								+ "Nothing then protects the actuator, so expose soaptrace's endpoints only on loopback or a management port.",
						outermost);
			}
		}
		return null;
	}

}
