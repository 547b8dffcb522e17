package dev.soaptrace.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

import dev.soaptrace.internal.history.ExchangeQueue;
import dev.soaptrace.internal.history.StoreException;
import dev.soaptrace.internal.settings.JdbcProperties.InitializeSchema;
import org.jspecify.annotations.Nullable;

import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.init.ScriptUtils;

/**
 * Runs work on the history's tables, once their version has been checked. Every failure
 * is a {@link StoreException}.
 * <p>
 * All writers, of every application, take turns at one row that holds the last number
 * given to an exchange. A sequence would let numbers commit out of order, and a reader
 * that asks for what is new would then miss some.
 */
final class Database {

	/** Raise it only together with a tested migration of the tables. */
	static final int VERSION = 1;

	static final Duration READ_LIMIT = Duration.ofSeconds(5);

	private static final Duration WRITE_LIMIT = Duration.ofSeconds(20);

	private static final String HEAD = "SELECT version, last_seq FROM soaptrace_store";

	private static final int CREATE_ATTEMPTS = 5;

	private final Connections connections;

	private final Connections ofReaders;

	private final InitializeSchema initialize;

	/** The pool may be the application's, and its calls must find a connection there. */
	private final Semaphore besideTheWriter = new Semaphore(1, true);

	Database(Connections connections, InitializeSchema initialize) {
		this.connections = connections;
		this.ofReaders = new ImpatientConnections(connections, READ_LIMIT);
		this.initialize = initialize;
	}

	<T> T read(Work<T> work) {
		return run(false, (transaction) -> work.run(transaction.sql, lastSeq(transaction, HEAD)));
	}

	/**
	 * Does work while no other writer can, and commits it.
	 */
	<T> T write(Work<T> work) {
		return run(true, (transaction) -> {
			T result = work.run(transaction.sql, lastSeq(transaction, HEAD + " FOR UPDATE"));
			transaction.connection().commit();
			return result;
		});
	}

	/**
	 * Checks the tables, and creates them where they are missing and that is allowed.
	 */
	void prepare() {
		try {
			read((sql, lastSeq) -> sql
				.queryForList("SELECT 1 FROM soaptrace_application, soaptrace_exchange, soaptrace_field WHERE 1 = 0"));
		}
		catch (MissingTablesException missing) {
			// Of the instances that start together, all but one may fail at first.
			for (int attempt = 1; !create(missing, attempt == CREATE_ATTEMPTS); attempt++) {
				LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(ThreadLocalRandom.current().nextInt(20, 200)));
			}
		}
	}

	private boolean create(MissingTablesException missing, boolean lastAttempt) {
		try {
			return run(true, (transaction) -> {
				if (this.initialize == InitializeSchema.NEVER || (this.initialize == InitializeSchema.EMBEDDED
						&& !transaction.dialect.isEmbedded(transaction.connection()))) {
					throw missing;
				}
				ScriptUtils.executeSqlScript(transaction.connection(),
						new ClassPathResource(transaction.dialect.script(), Database.class.getClassLoader()));
				transaction.connection().commit();
				return true;
			});
		}
		catch (StoreException ex) {
			if (ex == missing || lastAttempt) {
				throw ex;
			}
			return false;
		}
	}

	private static long lastSeq(Transaction transaction, String query) {
		List<Long> rows = transaction.sql.query(query, (row, index) -> {
			if (row.getInt(1) != VERSION) {
				throw new StoreException("The history's tables have version " + row.getInt(1)
						+ ", and this soaptrace knows version " + VERSION
						+ ". Upgrade soaptrace, or give this application a database of its own in soaptrace.history.jdbc.url.",
						null);
			}
			return row.getLong(2);
		});
		if (rows.isEmpty()) {
			throw new MissingTablesException(transaction.dialect, null);
		}
		return rows.get(0);
	}

	private <T> T run(boolean writing, Step<T> step) {
		if (ExchangeQueue.isWriting()) {
			return connected(this.connections, writing, step);
		}
		try {
			if (!this.besideTheWriter.tryAcquire(READ_LIMIT.toMillis(), TimeUnit.MILLISECONDS)) {
				throw new BusyException();
			}
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new StoreException("The search was interrupted.", ex);
		}
		try {
			return connected(this.ofReaders, writing, step);
		}
		finally {
			this.besideTheWriter.release();
		}
	}

	private static <T> T connected(Connections connections, boolean writing, Step<T> step) {
		try {
			Connection connection = connections.borrow();
			boolean sound = false;
			try (Transaction transaction = new Transaction(connection, writing ? WRITE_LIMIT : READ_LIMIT)) {
				transaction.begin(writing);
				T result = explained(step, transaction);
				sound = true;
				return result;
			}
			finally {
				connections.release(connection, sound);
			}
		}
		catch (StoreException ex) {
			throw ex;
		}
		catch (SQLException | RuntimeException ex) {
			throw new StoreException(
					SqlErrors.isTimeout(ex) ? "The database took too long. If this was a search, narrow its time range."
							: "The database failed: " + SqlErrors.describe(ex),
					ex);
		}
	}

	private static <T> T explained(Step<T> step, Transaction transaction) throws SQLException {
		try {
			return step.run(transaction);
		}
		catch (RuntimeException ex) {
			throw (!(ex instanceof StoreException) && SqlErrors.isMissingTable(ex))
					? new MissingTablesException(transaction.dialect, ex) : ex;
		}
	}

	void close() {
		this.ofReaders.close();
		this.connections.close();
	}

	/**
	 * Work on the tables.
	 *
	 * @param <T> its result
	 */
	interface Work<T> {

		/**
		 * Does the work.
		 * @param lastSeq the number of the last exchange. All up to it are committed
		 */
		T run(JdbcTemplate sql, long lastSeq);

	}

	private interface Step<T> {

		T run(Transaction transaction) throws SQLException;

	}

	/**
	 * Other readers had the connection for too long.
	 */
	static final class BusyException extends StoreException {

		private static final long serialVersionUID = 1L;

		BusyException() {
			super("The database is busy with other searches. Try again.", null);
		}

	}

	private static final class MissingTablesException extends StoreException {

		private static final long serialVersionUID = 1L;

		MissingTablesException(Dialect dialect, @Nullable Throwable cause) {
			super("A table of the history is missing. Set soaptrace.history.jdbc.initialize-schema to always, or run the script "
					+ dialect.script() + " from soaptrace's jar.", cause);
		}

	}

}
