package dev.soaptrace.internal.jdbc;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;

import dev.soaptrace.internal.history.StoreException;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.JdbcUrl;
import org.jspecify.annotations.Nullable;

import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.ClassUtils;

/**
 * Connections to {@code history.jdbc.url}. Two are kept open, for the writer and for a
 * reader. Boot's pool cannot do this: an application may have {@code spring-jdbc} without
 * it, and if we brought it, Boot would make a {@code DataSource} with it.
 */
final class OwnConnections implements Connections {

	private static final int CHECK_SECONDS = 2;

	/** After how many uses PostgreSQL's driver names a statement. */
	private static final String THRESHOLD = "prepareThreshold";

	private static final int DRIVERS_OWN_THRESHOLD = 5;

	private final Driver driver;

	private final JdbcUrl url;

	private final Properties login = new Properties();

	private final BlockingDeque<Connection> idle = new LinkedBlockingDeque<>(2);

	private volatile boolean closed;

	OwnConnections(String url, @Nullable String username, @Nullable String password) {
		this.url = new JdbcUrl(url);
		// A driver would take the password for a port, and quote it in its error.
		BadPropertyException.check(!this.url.hasUserBeforeHost(), "soaptrace.history.jdbc.url",
				"it must not have a user before the host. Use username and password");
		if (url.startsWith("jdbc:postgresql:")) {
			// The URL can override both. This driver would otherwise wait for ever to log
			// in, and name its statements, which PgBouncer's next session does not know.
			this.login.setProperty("socketTimeout", "30");
			this.login.setProperty(THRESHOLD, "0");
		}
		this.driver = driverFor(this.url.forChoosingADriver());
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
		if (this.url.hasMisplacedParameter()) {
			throw new StoreException(
					"soaptrace.history.jdbc.url has a parameter in the wrong place, and is not used, since the server's error "
							+ "would quote it. Write it as in jdbc:postgresql://host/database?a=1&b=2, and put a password in soaptrace.history.jdbc.password.",
					null);
		}
		Connection connection = this.driver.connect(this.url.text(), (Properties) this.login.clone());
		if (this.login.containsKey(THRESHOLD) && !this.url.text().contains(THRESHOLD)) {
			nameStatementsUnlessPooled(connection);
		}
		return connection;
	}

	/**
	 * PostgreSQL writes a third faster with named statements. A pooler gives itself away
	 * by making up the process id that it tells the driver.
	 */
	private static void nameStatementsUnlessPooled(Connection connection) throws SQLException {
		try (Statement statement = connection.createStatement();
				ResultSet process = statement.executeQuery("SELECT pg_backend_pid()")) {
			Class<?> type = connection.getClass();
			if (process.next() && type.getMethod("getBackendPID").invoke(connection).equals(process.getInt(1))) {
				type.getMethod("setPrepareThreshold", int.class).invoke(connection, DRIVERS_OWN_THRESHOLD);
			}
		}
		catch (ReflectiveOperationException ex) {
			// It is some other driver, whose statements work as they are.
		}
		catch (SQLException ex) {
			JdbcUtils.closeConnection(connection);
			throw ex;
		}
	}

	/**
	 * After a failure both connections are given up, valid or not. A server that has
	 * become a read-only standby still answers, and only a new connection finds the new
	 * primary.
	 */
	@Override
	public void release(Connection connection, boolean sound) throws SQLException {
		boolean giveUp = !sound && !this.url.livesOnlyWhileConnected();
		if (giveUp) {
			closeIdle();
		}
		if (giveUp || this.closed || !this.idle.offerFirst(connection)) {
			connection.close();
		}
	}

	@Override
	public SchemaChoice schemaChoice() {
		return this.url.setsSchemaAfterLogin() ? SchemaChoice.SET : SchemaChoice.LEFT_OVER;
	}

	@Override
	public void close() {
		this.closed = true;
		closeIdle();
	}

	private void closeIdle() {
		for (Connection kept = this.idle.poll(); kept != null; kept = this.idle.poll()) {
			JdbcUtils.closeConnection(kept);
		}
	}

}
