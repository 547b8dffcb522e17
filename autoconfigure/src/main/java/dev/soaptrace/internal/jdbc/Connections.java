package dev.soaptrace.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Supplier;

import javax.sql.DataSource;

import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.JdbcProperties;
import org.jspecify.annotations.Nullable;

import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.util.StringUtils;

/**
 * Where connections come from: the application's pool, or a URL of our own. For a URL no
 * {@code DataSource} bean is made, because that would switch off Boot's.
 */
interface Connections {

	Connection borrow() throws SQLException;

	/**
	 * Takes a connection back.
	 * @param sound whether it has worked
	 */
	default void release(Connection connection, boolean sound) throws SQLException {
		connection.close();
	}

	SchemaChoice schemaChoice();

	default void close() {
	}

	static Connections of(JdbcProperties properties, Supplier<@Nullable DataSource> application) {
		if (StringUtils.hasText(properties.url())) {
			BadPropertyException.check(!StringUtils.hasText(properties.dataSource()),
					"soaptrace.history.jdbc.data-source", "set either this or url, not both");
			return new OwnConnections(properties.url().strip(), properties.username(), properties.password());
		}
		BadPropertyException.check(
				!StringUtils.hasText(properties.username()) && !StringUtils.hasText(properties.password()),
				"soaptrace.history.jdbc.url", "it is missing, and username and password apply only to it");
		DataSource dataSource = application.get();
		// That proxy would hand out the connection of the caller's transaction.
		while (dataSource instanceof TransactionAwareDataSourceProxy proxy) {
			dataSource = proxy.getTargetDataSource();
		}
		BadPropertyException.check(dataSource != null, "soaptrace.history.store",
				"jdbc needs soaptrace.history.jdbc.url, or else one DataSource bean, a primary one, or the name of one in soaptrace.history.jdbc.data-source");
		return new PooledConnections(dataSource);
	}

	/**
	 * Why a connection may come with another schema than the one it has logged in to.
	 */
	enum SchemaChoice {

		/** The pool or the URL sets it. */
		SET,

		/** The application has used the connection last, for one of its tenants. */
		LEFT_OVER,

		/** It may be either. */
		UNKNOWN

	}

}
