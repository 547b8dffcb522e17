package dev.soaptrace.internal.settings;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.NestedConfigurationProperty;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The {@code soaptrace.history.*} properties.
 *
 * @param capacity Number of exchanges to keep in memory. A quarter is reserved for
 * failures. Zero keeps none.
 * @param maxSize Maximum memory for the exchanges in the history. With the JDBC store, it
 * limits the exchanges that wait to be written to the database.
 * @param store Where the history is kept.
 * @param instance Name of this instance in its records. By default the host name with the
 * port, or with the process id where there is no port.
 * @param jdbc The history in a database.
 */
public record HistoryProperties(@DefaultValue("500") int capacity, @DefaultValue("32MB") DataSize maxSize,
		@DefaultValue("memory") Store store, @Nullable String instance,
		@DefaultValue @NestedConfigurationProperty JdbcProperties jdbc) {

	public HistoryProperties {
		BadPropertyException.check(capacity >= 0, "soaptrace.history.capacity", "it must not be negative");
		BadPropertyException.check(maxSize.toBytes() > 0, "soaptrace.history.max-size", "it must be positive");
	}

	/**
	 * Where the history is kept.
	 */
	public enum Store {

		/** In this process. */
		MEMORY,

		/** In a database that all instances share. */
		JDBC

	}

}
