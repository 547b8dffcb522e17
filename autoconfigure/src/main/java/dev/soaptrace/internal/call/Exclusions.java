package dev.soaptrace.internal.call;

import java.util.List;

import dev.soaptrace.internal.message.MessageFacts;

import org.springframework.util.PatternMatchUtils;

/**
 * The requests that get no span, timer or record.
 *
 * @param operations patterns over the local name of the payload root
 * @param infrastructure whether protocol messages are excluded
 */
public record Exclusions(List<String> operations, boolean infrastructure) {

	public Exclusions {
		operations = List.copyOf(operations);
	}

	boolean any() {
		return this.infrastructure || !this.operations.isEmpty();
	}

	boolean match(MessageFacts request, boolean isInfrastructure) {
		if (this.infrastructure && isInfrastructure) {
			return true;
		}
		for (String pattern : this.operations) {
			if (request.operation() != null
					&& PatternMatchUtils.simpleMatch(pattern, request.operation().getLocalPart())) {
				return true;
			}
		}
		return false;
	}

}
