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

	/** Only Boot's default pool is asked. */
	@Override
	public SchemaChoice schemaChoice() {
		return ClassUtils.isPresent("com.zaxxer.hikari.HikariDataSource", getClass().getClassLoader())
				? Hikari.schemaChoice(this.dataSource) : SchemaChoice.UNKNOWN;
	}

	/**
	 * Loaded only where HikariCP is.
	 */
	private static final class Hikari {

		static SchemaChoice schemaChoice(DataSource dataSource) {
			try {
				if (!dataSource.isWrapperFor(HikariDataSource.class)) {
					return SchemaChoice.UNKNOWN;
				}
				HikariDataSource pool = dataSource.unwrap(HikariDataSource.class);
				boolean set = StringUtils.hasText(pool.getSchema()) || StringUtils.hasText(pool.getCatalog())
						|| String.valueOf(pool.getConnectionInitSql())
							.matches("(?is).*\\b(search_path|schema|use)\\b.*")
						|| new JdbcUrl(String.valueOf(pool.getJdbcUrl())).setsSchemaAfterLogin();
				return set ? SchemaChoice.SET : SchemaChoice.LEFT_OVER;
			}
			catch (SQLException | RuntimeException ex) {
				// A DataSource need not tell what is behind it.
				return SchemaChoice.UNKNOWN;
			}
		}

	}

}
