package dev.soaptrace.internal.jdbc;

import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import dev.soaptrace.internal.recording.Texts;
import dev.soaptrace.internal.settings.JdbcUrl;

/**
 * Tells what a database's error means.
 */
final class SqlErrors {

	/**
	 * MariaDB gives a full disk, a full table, a lock's timeout and its read-only mode no
	 * state of their own.
	 */
	private static final Set<Integer> MARIADB_PASSING = Set.of(1021, 1030, 1114, 1205, 1290);

	private SqlErrors() {
	}

	static boolean isMissingTable(Throwable failure) {
		return hasState(failure, "42P01|42S0[234]");
	}

	static boolean isTimeout(Throwable failure) {
		return hasState(failure, "57014|70100|HYT00");
	}

	/**
	 * Whether the database is full, busy or read-only, which says nothing about a row.
	 */
	static boolean isPassing(Throwable failure) {
		return isTimeout(failure) || hasState(failure, "(40|53|55|57|58)...|25006")
				|| errorsIn(failure).anyMatch((error) -> MARIADB_PASSING.contains(error.getErrorCode()));
	}

	/**
	 * The database's own words, without the statement and the values that a driver adds.
	 */
	static String describe(Throwable failure) {
		Throwable cause = errorsIn(failure).reduce((outer, inner) -> inner).map(Throwable.class::cast).orElse(failure);
		String message = Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getName());
		return Texts.cut(Texts.oneLine(JdbcUrl.withoutPasswords(message.lines().findFirst().orElse(""))),
				2 * Texts.NAME);
	}

	private static boolean hasState(Throwable failure, String pattern) {
		return errorsIn(failure)
			.anyMatch((error) -> error.getSQLState() != null && error.getSQLState().matches(pattern));
	}

	private static Stream<SQLException> errorsIn(Throwable failure) {
		return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
			.limit(10)
			.filter(SQLException.class::isInstance)
			.map(SQLException.class::cast);
	}

}
