package dev.soaptrace.internal.settings;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/**
 * Reports a {@link BadPropertyException} without a stack trace.
 */
@Order(Ordered.HIGHEST_PRECEDENCE)
class BadPropertyFailureAnalyzer extends AbstractFailureAnalyzer<BadPropertyException> {

	@Override
	protected FailureAnalysis analyze(Throwable rootFailure, BadPropertyException cause) {
		return new FailureAnalysis(cause.getMessage(), "Correct '" + cause.getProperty() + "' in your configuration.",
				cause);
	}

}
