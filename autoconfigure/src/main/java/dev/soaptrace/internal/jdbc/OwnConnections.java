package dev.soaptrace.internal.jdbc;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;

import dev.soaptrace.internal.settings.BadPropertyException;
import org.jspecify.annotations.Nullable;

import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.ClassUtils;

/**
 * Connections to {@code history.jdbc.url}. Two are kept open, for the writer and for a
 * reader, so the application needs no pool.
 */
final class OwnConnections implements Connections {

	private static final int CHECK_SECONDS = 2;

	private final Driver driver;

	private final String url;

	private final Properties login = new Properties();

	private final BlockingDeque<Connection> idle = new LinkedBlockingDeque<>(2);

	private volatile boolean closed;

	OwnConnections(String url, @Nullable String username, @Nullable String password) {
		// A driver would take the password for a port, and quote it in its error.
		BadPropertyException.check(!url.matches("[^/]*//[^/?;]*@.*"), "soaptrace.history.jdbc.url",
				"it must not have a user before the host. Use username and password");
		if (url.startsWith("jdbc:postgresql:")) {
			// This driver would otherwise wait for ever to log in. The URL can override
			// it.
			this.login.setProperty("socketTimeout", "30");
		}
		this.driver = driverFor(url);
		this.url = url;
		if (username != null) {
			this.login.setProperty("user", username);
		}
		if (password != null) {
			this.login.setProperty("password", password);
		}
	}

	/**
	 * {@code DriverManager} may have looked for drivers before the application's were in
	 * sight.
	 */
	private static Driver driverFor(String url) {
		try {
			for (Driver driver : ServiceLoader.load(Driver.class, ClassUtils.getDefaultClassLoader())) {
				if (driver.acceptsURL(url)) {
					return driver;
				}
			}
			return DriverManager.getDriver(url);
		}
		catch (SQLException ex) {
			throw new BadPropertyException("soaptrace.history.jdbc.url",
					"no JDBC driver on the class path takes it. Check the URL, and add the database's driver");
		}
	}

	@Override
	public Connection borrow() throws SQLException {
		for (Connection kept = this.idle.pollFirst(); kept != null; kept = this.idle.pollFirst()) {
			if (kept.isValid(CHECK_SECONDS)) {
				return kept;
			}
			JdbcUtils.closeConnection(kept);
		}
		return this.driver.connect(this.url, (Properties) this.login.clone());
	}

	@Override
	public void release(Connection connection, boolean sound) throws SQLException {
		// An H2 in memory lives only while it has a connection.
		if (this.closed || (!sound && !connection.isValid(CHECK_SECONDS)) || !this.idle.offerFirst(connection)) {
			connection.close();
		}
	}

	@Override
	public void close() {
		this.closed = true;
		for (Connection kept = this.idle.poll(); kept != null; kept = this.idle.poll()) {
			JdbcUtils.closeConnection(kept);
		}
	}

}
