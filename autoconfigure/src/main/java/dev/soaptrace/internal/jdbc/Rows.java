package dev.soaptrace.internal.jdbc;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

/**
 * Adds and removes the rows of one application, and keeps their count, because counting a
 * million for each page would be slow. Whoever changes them holds the writers' lock.
 *
 * @param application the application
 */
record Rows(String application) {

	void insert(Sql sql, long lastSeq, List<Row> rows) {
		if (rows.isEmpty()) {
			return;
		}
		List<@Nullable Object[]> exchanges = new ArrayList<>();
		List<@Nullable Object[]> fields = new ArrayList<>();
		for (int i = 0; i < rows.size(); i++) {
			exchanges.add(rows.get(i).parameters(lastSeq + 1 + i, this.application));
			for (long hash : rows.get(i).fieldHashes()) {
				fields.add(new Object[] { lastSeq + 1 + i, hash });
			}
		}
		sql.batch(Row.INSERT, exchanges);
		sql.batch(Row.INSERT_FIELD, fields);
		sql.update("UPDATE soaptrace_store SET last_seq = ?", lastSeq + rows.size());
		count(sql, rows.size(), rows.stream().filter(Row::failed).count());
	}

	/**
	 * Leaves out the rows that are stored already.
	 */
	List<Row> notStored(Sql sql, List<Row> rows) {
		Set<String> stored = new HashSet<>(sql.query(
				"SELECT id FROM soaptrace_exchange WHERE application = ? AND id IN ("
						+ Columns.placeholders(rows.size()) + ")",
				(row, index) -> row.getString(1),
				Stream.concat(Stream.of(this.application), rows.stream().map(Row::id)).toArray()));
		return rows.stream().filter((row) -> !stored.contains(row.id())).toList();
	}

	/**
	 * The first rows in the order of an index.
	 * @param column the column that follows {@code application} in that index
	 * @param condition a condition on that column, with one parameter
	 */
	List<Key> first(Sql sql, String column, String condition, long parameter, int limit) {
		return sql.query(
				"SELECT seq, failed FROM soaptrace_exchange WHERE application = ? AND " + column + " " + condition
						+ " ORDER BY application, " + column + (column.equals("seq") ? "" : ", seq") + " FETCH FIRST "
						+ limit + " ROWS ONLY",
				(row, index) -> new Key(row.getLong(1), row.getInt(2) == 1), this.application, parameter);
	}

	int delete(Sql sql, List<Key> keys) {
		if (!keys.isEmpty()) {
			String where = " WHERE seq IN (" + Columns.placeholders(keys.size()) + ")";
			Object[] seqs = keys.stream().map(Key::seq).toArray();
			sql.update("DELETE FROM soaptrace_field" + where, seqs);
			sql.update("DELETE FROM soaptrace_exchange" + where, seqs);
			count(sql, -keys.size(), -keys.stream().filter(Key::failed).count());
		}
		return keys.size();
	}

	/**
	 * When the oldest exchange began, in microseconds.
	 */
	Optional<Long> oldest(Sql sql) {
		return sql.numbers(
				"SELECT started FROM soaptrace_exchange WHERE application = ? ORDER BY application, started FETCH FIRST 1 ROWS ONLY",
				this.application)
			.stream()
			.findFirst();
	}

	/**
	 * Whether the application has ever used these tables.
	 */
	boolean isKnown(Sql sql) {
		return !sql.numbers("SELECT 1 FROM soaptrace_application WHERE application = ?", this.application).isEmpty();
	}

	Count count(Sql sql) {
		return sql
			.query("SELECT exchanges, failures FROM soaptrace_application WHERE application = ?",
					(row, index) -> new Count(row.getLong(1), row.getLong(2)), this.application)
			.stream()
			.findFirst()
			.orElse(new Count(0, 0));
	}

	/**
	 * Adds to the count, and makes the application's row if it has none.
	 */
	void count(Sql sql, long exchanges, long failures) {
		if (sql.update(
				"UPDATE soaptrace_application SET exchanges = exchanges + ?, failures = failures + ? WHERE application = ?",
				exchanges, failures, this.application) == 0) {
			recount(sql);
		}
	}

	/**
	 * Counts anew, since someone may have deleted rows by hand.
	 */
	Count recount(Sql sql) {
		Count count = sql
			.query("SELECT COUNT(*), SUM(failed) FROM soaptrace_exchange WHERE application = ?",
					(row, index) -> new Count(row.getLong(1), row.getLong(2)), this.application)
			.get(0);
		sql.update(
				isKnown(sql) ? "UPDATE soaptrace_application SET exchanges = ?, failures = ? WHERE application = ?"
						: "INSERT INTO soaptrace_application (exchanges, failures, application) VALUES (?, ?, ?)",
				count.exchanges(), count.failures(), this.application);
		return count;
	}

	record Key(long seq, boolean failed) {

	}

	record Count(long exchanges, long failures) {

	}

}
