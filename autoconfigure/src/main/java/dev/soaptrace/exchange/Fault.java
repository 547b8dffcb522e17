package dev.soaptrace.exchange;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * A SOAP fault, or a reply that a rule in {@code soaptrace.payload.failures} takes for
 * one.
 *
 * @param code the fault code, as {@code {namespace}local}, or the name of the rule
 * @param reason the fault string or reason
 * @param subcodes the subcodes of a SOAP 1.2 fault, the outermost first, each as
 * {@code {namespace}local}
 */
public record Fault(@Nullable String code, @Nullable String reason, List<String> subcodes) {

	public Fault {
		// A mapper that reads a fault stored by an earlier release finds no subcodes.
		subcodes = (subcodes != null) ? List.copyOf(subcodes) : List.of();
	}

	/**
	 * Creates a fault without subcodes.
	 * @param code the fault code, as {@code {namespace}local}
	 * @param reason the fault string or reason
	 */
	public Fault(@Nullable String code, @Nullable String reason) {
		this(code, reason, List.of());
	}

}
