package dev.soaptrace.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

import dev.soaptrace.internal.history.ExchangeQueue;
import dev.soaptrace.internal.history.StoreException;
import dev.soaptrace.internal.jdbc.Schema.MissingTablesException;
import org.jspecify.annotations.Nullable;

/**
 * Runs work on the history's tables, once their version has been checked. Every failure
 * is a {@link StoreException}.
 * <p>
 * All writers, of every application, take turns at one row that holds the last number
 * given to an exchange. A sequence would let numbers commit out of order, and a reader
 * that asks for what is new would then miss some.
 */
final class Database {

	static final Duration READ_LIMIT = Duration.ofSeconds(5);

	private static final Duration WRITE_LIMIT = Duration.ofSeconds(20);

	private static final int CREATE_ATTEMPTS = 5;

	private final Connections connections;

	private final Connections ofReaders;

	private final Schema schema;

	/** The pool may be the application's, and its calls must find a connection there. */
	private final Semaphore besideTheWriter = new Semaphore(1, true);

	/** Why the tables are missing although we may create them. */
	private volatile @Nullable String creationProblem;

	Database(Connections connections, Schema schema) {
		this.connections = connections;
		this.ofReaders = new ImpatientConnections(connections, READ_LIMIT);
		this.schema = schema;
	}

	<T> T read(Work<T> work) {
		return onTables(false, work);
	}

	/**
	 * Does work while no other writer can, and commits it.
	 */
	<T> T write(Work<T> work) {
		return onTables(true, work);
	}

	private <T> T onTables(boolean writing, Work<T> work) {
		try {
			return run(writing, (transaction) -> {
				Sql sql = this.schema.open(transaction);
				Long lastSeq = Schema.lastSeq(sql, writing);
				if (lastSeq == null) {
					throw gone("The row of soaptrace_store", transaction.dialect);
				}
				return work.run(sql, lastSeq);
			});
		}
		catch (MissingTablesException ex) {
			String problem = this.creationProblem;
			throw (problem != null) ? new StoreException(problem, null) : ex;
		}
	}

	/**
	 * Finds the tables, or creates them if that is allowed. Once they have been there,
	 * they are never created again: whoever has dropped them had a reason, or we have
	 * been sent to the wrong server.
	 */
	void prepare() {
		try {
			run(false, this.schema::open);
		}
		catch (MissingTablesException missing) {
			if (!run(false, this.schema::mayCreate)) {
				throw missing;
			}
			// Of the instances that start together, some may fail at first.
			for (int left = (this.creationProblem == null) ? CREATE_ATTEMPTS : 1; !create(left == 1); left--) {
				LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(ThreadLocalRandom.current().nextInt(20, 200)));
			}
			run(false, this.schema::open);
		}
	}

	private boolean create(boolean lastAttempt) {
		try {
			return run(true, (transaction) -> {
				this.schema.create(transaction);
				return true;
			});
		}
		catch (StoreException ex) {
			if (!lastAttempt) {
				return false;
			}
			String problem = "The history's tables could not be created. " + ex.getMessage();
			this.creationProblem = problem;
			throw new StoreException(problem, null);
		}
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

	private <T> T connected(Connections connections, boolean writing, Step<T> step) {
		try {
			Connection connection = connections.borrow();
			boolean sound = false;
			try (Transaction transaction = new Transaction(connection, writing ? WRITE_LIMIT : READ_LIMIT)) {
				transaction.begin(writing);
				T result = committed(step, transaction);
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
			throw new FailureException(ex, this.schema.name());
		}
	}

	private <T> T committed(Step<T> step, Transaction transaction) throws SQLException {
		T result;
		try {
			result = step.run(transaction);
		}
		catch (StoreException ex) {
			// One of our own checks has failed, and those come before any change.
			transaction.commit();
			throw ex;
		}
		catch (RuntimeException ex) {
			throw SqlErrors.isMissingTable(ex) ? gone("A table of the history", transaction.dialect) : ex;
		}
		transaction.commit();
		return result;
	}

	private StoreException gone(String what, Dialect dialect) {
		return new StoreException(what + " has gone missing from the schema '" + this.schema.name()
				+ "'. Run the script " + dialect.script()
				+ " from soaptrace's jar there, or restart with soaptrace.history.jdbc.initialize-schema set to always.",
				null);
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
		T run(Sql sql, long lastSeq);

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

}
