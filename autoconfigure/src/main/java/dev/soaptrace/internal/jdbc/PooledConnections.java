package dev.soaptrace.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import dev.soaptrace.internal.settings.JdbcUrl;

import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Connections from the application's {@code DataSource}.
 *
 * @param dataSource the application's
 */
record PooledConnections(DataSource dataSource) implements Connections {

	@Override
	public Connection borrow() throws SQLException {
		return this.dataSource.getConnection();
	}

	/** Only Boot's default pool is known to leave the schema alone unless it is told. */
	@Override
	public boolean setsTheSchema() {
		return !ClassUtils.isPresent("com.zaxxer.hikari.HikariDataSource", getClass().getClassLoader())
				|| !Hikari.leavesTheSchemaAlone(this.dataSource);
	}

	/**
	 * Loaded only where HikariCP is.
	 */
	private static final class Hikari {

		static boolean leavesTheSchemaAlone(DataSource dataSource) {
			try {
				HikariDataSource pool = dataSource.isWrapperFor(HikariDataSource.class)
						? dataSource.unwrap(HikariDataSource.class) : null;
				return pool != null && !StringUtils.hasText(pool.getSchema()) && !StringUtils.hasText(pool.getCatalog())
						&& !StringUtils.hasText(pool.getConnectionInitSql())
						&& !new JdbcUrl(String.valueOf(pool.getJdbcUrl())).setsSchemaAfterLogin();
			}
			catch (SQLException | RuntimeException ex) {
				// A DataSource need not tell what is behind it.
				return false;
			}
		}

	}

}
