package dev.soaptrace.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.support.SQLStateSQLExceptionTranslator;

/**
 * A transaction of our own, with time limits. It knows nothing of the application's
 * transactions, and leaves the connection as it was, since the application may be the
 * next to get it. Only a failure rolls back: operators watch the share of rollbacks.
 */
final class Transaction implements AutoCloseable {

	/** For a server that has stopped answering, and so cannot end a statement. */
	private static final int NETWORK_MILLIS = 30_000;

	/**
	 * Has the server end a transaction whose instance has frozen, and so free its lock.
	 */
	private static final int IDLE_SECONDS = 15;

	final Dialect dialect;

	final JdbcTemplate template;

	final Connection connection;

	final boolean cameWithAutoCommit;

	private final Deque<Undo> undos = new ArrayDeque<>();

	private boolean open;

	Transaction(Connection connection, Duration statementLimit) throws SQLException {
		this.connection = connection;
		this.dialect = Dialect.of(connection);
		this.cameWithAutoCommit = connection.getAutoCommit();
		this.template = new JdbcTemplate(new SingleConnectionDataSource(connection, true));
		this.template.setExceptionTranslator(new SQLStateSQLExceptionTranslator());
		this.template.setQueryTimeout((int) statementLimit.toSeconds());
	}

	void begin(boolean writing) throws SQLException {
		int networkTimeout = this.connection.getNetworkTimeout();
		this.connection.setNetworkTimeout(Runnable::run, NETWORK_MILLIS);
		this.undos.push(() -> this.connection.setNetworkTimeout(Runnable::run, networkTimeout));
		if (this.cameWithAutoCommit) {
			this.connection.setAutoCommit(false);
			this.undos.push(() -> this.connection.setAutoCommit(true));
		}
		else {
			// A pool sets its schema on a new connection and does not commit, so a
			// rollback of ours would undo that.
			this.connection.commit();
			// It also rolls back a connection that has run anything since its commit.
			this.undos.push(this.connection::commit);
		}
		this.open = true;
		if (this.dialect == Dialect.H2) {
			// There a statement's time limit stays on its connection.
			Statement statement = this.connection.createStatement();
			int queryTimeout = statement.getQueryTimeout();
			this.undos.push(statement::close);
			this.undos.push(() -> statement.setQueryTimeout(queryTimeout));
		}
		if (writing) {
			prepareToWrite();
		}
	}

	/** A writer must see what the one before it has committed, and must not hang. */
	private void prepareToWrite() throws SQLException {
		if (this.dialect == Dialect.POSTGRESQL) {
			// Nothing may outlast the transaction: PgBouncer shares the session.
			// The idle timer does not run inside a batch, so there TCP must notice a lost
			// host.
			this.template.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED; "
					+ "SET LOCAL idle_in_transaction_session_timeout = '" + IDLE_SECONDS + "s'; "
					+ "SET LOCAL tcp_keepalives_idle = 5; SET LOCAL tcp_keepalives_interval = 2; SET LOCAL tcp_keepalives_count = 5");
			return;
		}
		int isolation = this.connection.getTransactionIsolation();
		if (isolation != Connection.TRANSACTION_READ_COMMITTED) {
			this.connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
			this.undos.push(() -> this.connection.setTransactionIsolation(isolation));
		}
		if (this.dialect == Dialect.MARIADB) {
			long idle = Long.parseLong(texts("SELECT @@idle_transaction_timeout").get(0));
			this.template.execute("SET SESSION idle_transaction_timeout = " + IDLE_SECONDS);
			this.undos.push(() -> this.template.execute("SET SESSION idle_transaction_timeout = " + idle));
		}
	}

	/**
	 * Asks the database about itself.
	 */
	List<String> texts(String query, Object... parameters) {
		return this.template.query(query, (row, index) -> String.valueOf(row.getString(1)), parameters);
	}

	void commit() throws SQLException {
		this.connection.commit();
		this.open = false;
	}

	@Override
	public void close() throws SQLException {
		try {
			if (this.open) {
				this.connection.rollback();
			}
			while (!this.undos.isEmpty()) {
				this.undos.pop().run();
			}
		}
		catch (SQLException | RuntimeException ex) {
			// The application must not get a connection that is half ours.
			this.connection.abort(Runnable::run);
			throw ex;
		}
	}

	private interface Undo {

		void run() throws SQLException;

	}

}
