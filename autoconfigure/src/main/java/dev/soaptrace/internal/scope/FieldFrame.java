package dev.soaptrace.internal.scope;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/**
 * The fields of the request that the current thread serves, here and in the MDC.
 */
public final class FieldFrame implements AutoCloseable {

	private static final ThreadLocal<@Nullable Map<String, String>> current = new ThreadLocal<>();

	private final @Nullable Map<String, String> outer = current.get();

	private final Map<String, @Nullable String> outerMdc = new HashMap<>();

	/**
	 * Binds fields to this thread.
	 * @param values the values for the application
	 * @param loggable the masked values for the MDC
	 */
	public FieldFrame(Map<String, String> values, Map<String, String> loggable) {
		current.set(Collections.unmodifiableMap(values));
		loggable.forEach((name, value) -> {
			this.outerMdc.put(name, MDC.get(name));
			MDC.put(name, value);
		});
	}

	public static Map<String, String> values() {
		return Objects.requireNonNullElse(current.get(), Map.of());
	}

	@Override
	public void close() {
		current.set(this.outer);
		this.outerMdc.forEach((name, value) -> {
			if (value != null) {
				MDC.put(name, value);
			}
			else {
				MDC.remove(name);
			}
		});
	}

}
