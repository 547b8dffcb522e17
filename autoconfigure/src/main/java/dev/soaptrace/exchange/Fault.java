package dev.soaptrace.exchange;

import org.jspecify.annotations.Nullable;

/**
 * A SOAP fault.
 *
 * @param code the fault code, as {@code {namespace}local}
 * @param reason the fault string or reason
 */
public record Fault(@Nullable String code, @Nullable String reason) {
}
