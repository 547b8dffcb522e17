package dev.soaptrace.internal.jdbc;

import dev.soaptrace.internal.history.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * The database or its driver has reported an error. That is not kept as the cause,
 * because whoever logs this would log the URL or the row that it quotes.
 */
final class FailureException extends StoreException {

	private static final long serialVersionUID = 1L;

	final boolean timeout;

	/** Whether it says nothing about a row. */
	final boolean passing;

	FailureException(Throwable error, @Nullable String schema) {
		super(describe(error, (schema != null) ? " in the schema '" + schema + "'" : ""), null);
		this.timeout = SqlErrors.isTimeout(error);
		this.passing = SqlErrors.isPassing(error);
	}

	private static String describe(Throwable error, String where) {
		return SqlErrors.isTimeout(error)
				? "The database took too long" + where + ". If this was a search, narrow its time range."
				: "The database failed" + where + ": " + SqlErrors.describe(error);
	}

}
