package dev.soaptrace.internal.jdbc;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Locale;

import dev.soaptrace.internal.history.StoreException;

/**
 * The databases that are supported.
 */
enum Dialect {

	H2, POSTGRESQL, MARIADB;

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

	String quote(String name) {
		String mark = (this == MARIADB) ? "`" : "\"";
		return mark + name.replace(mark, mark + mark) + mark;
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
