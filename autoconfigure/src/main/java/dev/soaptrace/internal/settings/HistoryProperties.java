package dev.soaptrace.internal.settings;

import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The {@code soaptrace.history.*} properties.
 *
 * @param capacity Number of exchanges to keep in memory. A quarter is reserved for
 * failures. Zero keeps none.
 * @param maxSize Memory that the kept exchanges may take.
 */
public record HistoryProperties(@DefaultValue("500") int capacity, @DefaultValue("32MB") DataSize maxSize) {

	public HistoryProperties {
		BadPropertyException.check(capacity >= 0, "soaptrace.history.capacity", "it must not be negative");
		BadPropertyException.check(maxSize.toBytes() > 0, "soaptrace.history.max-size", "it must be positive");
	}

}
