package dev.soaptrace.internal.settings;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * The {@code soaptrace.history.jdbc.*} properties.
 *
 * @param url JDBC URL of the database. By default the application's DataSource is used.
 * @param username Database user, for use with 'soaptrace.history.jdbc.url'.
 * @param password Database password, for use with 'soaptrace.history.jdbc.url'.
 * @param dataSource Name of the DataSource bean to use. By default the primary one.
 * @param schema Schema of the history tables. By default the one in which the connection
 * finds them, or else the connection's own.
 * @param initializeSchema When to create the history tables.
 * @param retention How long an exchange is kept. A number without a unit is days.
 * @param capacity Number of this application's exchanges to keep. A quarter is reserved
 * for failures.
 * @param otherApplications Names of other applications that write to the same tables, and
 * whose exchanges this application may show too.
 */
public record JdbcProperties(@Nullable String url, @Nullable String username, @Nullable String password,
		@Nullable String dataSource, @Nullable String schema,
		@DefaultValue("embedded") InitializeSchema initializeSchema,
		@DefaultValue("7d") @DurationUnit(ChronoUnit.DAYS) Duration retention, @DefaultValue("1000000") long capacity,
		@DefaultValue List<String> otherApplications) {

	public JdbcProperties {
		BadPropertyException.check(retention.compareTo(Duration.ZERO) > 0, "soaptrace.history.jdbc.retention",
				"it must be positive");
		BadPropertyException.check(capacity > 0, "soaptrace.history.jdbc.capacity", "it must be positive");
	}

	/** Leaves out the password, and the URL, which may hold one. */
	@Override
	public String toString() {
		return "JdbcProperties[retention=" + this.retention + ", capacity=" + this.capacity + "]";
	}

	/**
	 * When to create the tables.
	 */
	public enum InitializeSchema {

		/** In a database that runs inside the application. */
		EMBEDDED,

		/** In any database. */
		ALWAYS,

		/** In none. */
		NEVER

	}

}
