package dev.soaptrace.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.support.SQLStateSQLExceptionTranslator;

/**
 * A transaction of our own, with time limits. It knows nothing of the application's
 * transactions, and leaves the connection as it was, since the application may be the
 * next to get it.
 */
final class Transaction implements AutoCloseable {

	/** For a server that has stopped answering, and so cannot end a statement. */
	private static final int NETWORK_MILLIS = 30_000;

	final Dialect dialect;

	final JdbcTemplate sql;

	private final Connection connection;

	private final Deque<Undo> undos = new ArrayDeque<>();

	Transaction(Connection connection, Duration statementLimit) throws SQLException {
		this.connection = connection;
		this.dialect = Dialect.of(connection);
		this.sql = new JdbcTemplate(new SingleConnectionDataSource(connection, true));
		this.sql.setExceptionTranslator(new SQLStateSQLExceptionTranslator());
		this.sql.setQueryTimeout((int) statementLimit.toSeconds());
	}

	void begin(boolean writing) throws SQLException {
		int networkTimeout = this.connection.getNetworkTimeout();
		this.connection.setNetworkTimeout(Runnable::run, NETWORK_MILLIS);
		this.undos.push(() -> this.connection.setNetworkTimeout(Runnable::run, networkTimeout));
		if (this.dialect == Dialect.H2) {
			// There a statement's time limit stays on its connection.
			Statement statement = this.connection.createStatement();
			int queryTimeout = statement.getQueryTimeout();
			this.undos.push(statement::close);
			this.undos.push(() -> statement.setQueryTimeout(queryTimeout));
		}
		if (writing) {
			// A writer must see what the one before it has committed.
			int isolation = this.connection.getTransactionIsolation();
			if (isolation != Connection.TRANSACTION_READ_COMMITTED) {
				this.connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
				this.undos.push(() -> this.connection.setTransactionIsolation(isolation));
			}
		}
		boolean autoCommit = this.connection.getAutoCommit();
		this.connection.setAutoCommit(false);
		this.undos.push(() -> this.connection.setAutoCommit(autoCommit));
		this.undos.push(this.connection::rollback);
		if (writing && this.dialect.limitIdleTime != null) {
			this.sql.execute(this.dialect.limitIdleTime);
		}
		String reset = this.dialect.resetIdleTime;
		if (writing && reset != null) {
			this.undos.push(() -> this.sql.execute(reset));
		}
	}

	Connection connection() {
		return this.connection;
	}

	@Override
	public void close() throws SQLException {
		while (!this.undos.isEmpty()) {
			this.undos.pop().run();
		}
	}

	private interface Undo {

		void run() throws SQLException;

	}

}
