package dev.soaptrace.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

import dev.soaptrace.internal.history.StoreException;

/**
 * Borrows connections with a time limit. While the database is down, the application's
 * pool may block for longer than the viewer waits for an answer.
 */
final class ImpatientConnections implements Connections {

	private final Connections connections;

	private final Duration limit;

	/** One thread, so that at most one request waits in the pool. */
	private final ExecutorService borrower = new ThreadPoolExecutor(0, 1, 30, TimeUnit.SECONDS,
			new LinkedBlockingQueue<>(), (task) -> {
				Thread thread = new Thread(null, task, "soaptrace-history-reader", 0, false);
				thread.setDaemon(true);
				return thread;
			});

	ImpatientConnections(Connections connections, Duration limit) {
		this.connections = connections;
		this.limit = limit;
	}

	@Override
	public Connection borrow() throws SQLException {
		CompletableFuture<Connection> wanted = new CompletableFuture<>();
		this.borrower.execute(() -> borrowFor(wanted));
		try {
			return wanted.orTimeout(this.limit.toMillis(), TimeUnit.MILLISECONDS).join();
		}
		catch (CompletionException ex) {
			if (ex.getCause() instanceof TimeoutException) {
				throw new StoreException("The database gave no connection within " + this.limit.toSeconds()
						+ " seconds. It is down, or its pool is used up.", null);
			}
			if (ex.getCause() instanceof StoreException ours) {
				throw ours;
			}
			throw (ex.getCause() instanceof SQLException refusal) ? refusal : new SQLException(ex.getCause());
		}
	}

	private void borrowFor(CompletableFuture<Connection> wanted) {
		try {
			Connection connection = wanted.isDone() ? null : connect();
			if (connection != null && !wanted.complete(connection)) {
				release(connection, true);
			}
		}
		catch (SQLException | RuntimeException ex) {
			wanted.completeExceptionally(ex);
		}
	}

	/**
	 * A lazy proxy connects at its first use. On the reader's thread that would be
	 * without our limit, and to the database of the reader's tenant.
	 */
	private Connection connect() throws SQLException {
		Connection connection = this.connections.borrow();
		try {
			connection.getMetaData();
			return connection;
		}
		catch (SQLException | RuntimeException ex) {
			release(connection, false);
			throw ex;
		}
	}

	@Override
	public void release(Connection connection, boolean sound) throws SQLException {
		this.connections.release(connection, sound);
	}

	@Override
	public SchemaChoice schemaChoice() {
		return this.connections.schemaChoice();
	}

	@Override
	public void close() {
		this.borrower.shutdown();
	}

}
