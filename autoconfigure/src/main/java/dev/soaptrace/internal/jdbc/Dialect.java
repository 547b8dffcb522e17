package dev.soaptrace.internal.jdbc;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Locale;

import dev.soaptrace.internal.history.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * The databases that are supported, and the little in which they differ.
 */
enum Dialect {

	H2(null, null),

	/**
	 * Its idle timer does not run inside a batch, so there TCP must notice a lost host.
	 */
	POSTGRESQL("SET LOCAL idle_in_transaction_session_timeout = '15s'; SET LOCAL tcp_keepalives_idle = 5; "
			+ "SET LOCAL tcp_keepalives_interval = 2; SET LOCAL tcp_keepalives_count = 5", null),

	MARIADB("SET @soaptrace_idle = @@idle_transaction_timeout, SESSION idle_transaction_timeout = 15",
			"SET SESSION idle_transaction_timeout = @soaptrace_idle");

	/**
	 * Has the server end a transaction whose instance has frozen, and so free its lock.
	 */
	final @Nullable String limitIdleTime;

	final @Nullable String resetIdleTime;

	Dialect(@Nullable String limitIdleTime, @Nullable String resetIdleTime) {
		this.limitIdleTime = limitIdleTime;
		this.resetIdleTime = resetIdleTime;
	}

	static Dialect of(Connection connection) throws SQLException {
		DatabaseMetaData database = connection.getMetaData();
		String product = database.getDatabaseProductName();
		if (database.getDatabaseProductVersion().matches("(.*-)?(5\\.\\d|10\\.[0-5])\\.\\d+-MariaDB.*")) {
			throw new UnsupportedException("a MariaDB older than 10.6");
		}
		// MySQL's driver calls every server MySQL.
		String name = database.getDatabaseProductVersion().contains("MariaDB") ? "MariaDB" : product;
		return Arrays.stream(values())
			.filter((dialect) -> dialect.name().equalsIgnoreCase(name))
			.findFirst()
			.orElseThrow(() -> new UnsupportedException(product));
	}

	String script() {
		return "dev/soaptrace/jdbc/schema-" + name().toLowerCase(Locale.ROOT) + ".sql";
	}

	boolean isEmbedded(Connection connection) throws SQLException {
		return this == H2 && !connection.getMetaData().getURL().matches("(?i)jdbc:h2:(tcp|ssl):.*");
	}

	/**
	 * A database for which there is no schema.
	 */
	static final class UnsupportedException extends StoreException {

		private static final long serialVersionUID = 1L;

		UnsupportedException(String product) {
			super("The history cannot be kept in " + product
					+ ". H2, PostgreSQL and MariaDB are supported: name one in "
					+ "soaptrace.history.jdbc.url, or set soaptrace.history.store to memory.", null);
		}

	}

}
