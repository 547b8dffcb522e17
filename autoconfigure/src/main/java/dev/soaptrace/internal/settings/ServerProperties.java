package dev.soaptrace.internal.settings;

import java.util.Map;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code soaptrace.server.*} properties.
 *
 * @param enabled Whether to instrument the calls that this application serves. Switching
 * it off also switches off their fields and inspectors.
 * @param fields Values to read from the headers of each request, by field name.
 * @param traceIdHeader Name of a transport header that returns the trace id to the
 * caller, such as 'X-Trace-Id'.
 */
public record ServerProperties(@DefaultValue("true") boolean enabled, @DefaultValue Map<String, FieldProperties> fields,
		@Nullable String traceIdHeader) {
}
