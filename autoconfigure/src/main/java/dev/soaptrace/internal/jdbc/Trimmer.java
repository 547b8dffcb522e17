package dev.soaptrace.internal.jdbc;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

import dev.soaptrace.internal.settings.JdbcProperties;

import org.springframework.jdbc.core.JdbcTemplate;

/**
 * Deletes what is beyond the retention and the capacity, a small batch at a time. Any
 * number of instances may do so, since each batch is chosen under the writers' lock.
 */
final class Trimmer {

	private static final int BATCH = 500;

	private static final Duration RECOUNT = Duration.ofMinutes(15);

	private final Database database;

	private final Rows rows;

	private final JdbcProperties properties;

	private Instant counted = Instant.EPOCH;

	Trimmer(Database database, Rows rows, JdbcProperties properties) {
		this.database = database;
		this.rows = rows;
		this.properties = properties;
	}

	/**
	 * Deletes one batch, if any is due.
	 * @return whether more may be
	 */
	boolean trim() {
		Instant now = Instant.now();
		if (now.isAfter(this.counted.plus(RECOUNT))) {
			// Not tried again at once, or a count that is too slow would hold the lock
			// for ever.
			this.counted = now;
			this.database.write((sql, lastSeq) -> this.rows.recount(sql));
		}
		long expiry = Columns.micros(now) - TimeUnit.MICROSECONDS.convert(this.properties.retention());
		boolean due = this.database.read((sql, lastSeq) -> this.rows.count(sql).exchanges() > this.properties.capacity()
				|| !this.rows.first(sql, "started", "< ?", expiry, 1).isEmpty());
		return due && this.database.write((sql, lastSeq) -> {
			int expired = this.rows.delete(sql, this.rows.first(sql, "started", "< ?", expiry, BATCH));
			return expired == BATCH || this.rows.delete(sql, beyondCapacity(sql, lastSeq)) == BATCH;
		});
	}

	private List<Rows.Key> beyondCapacity(JdbcTemplate sql, long lastSeq) {
		Rows.Count count = trueCount(sql, lastSeq);
		int excess = (int) Math.min(count.exchanges() - this.properties.capacity(), BATCH);
		if (excess <= 0) {
			return List.of();
		}
		long spareFailures = Math.max(0, count.failures() - Math.max(1, this.properties.capacity() / 4));
		Stream<Rows.Key> failures = (spareFailures > 0)
				? this.rows.first(sql, "failed", "= ?", 1, (int) Math.min(spareFailures, excess)).stream()
				: Stream.empty();
		return Stream.concat(failures, this.rows.first(sql, "failed", "= ?", 0, excess).stream())
			.sorted(Comparator.comparingLong(Rows.Key::seq))
			.limit(excess)
			.toList();
	}

	/** After a TRUNCATE the old count would have every new exchange deleted. */
	private Rows.Count trueCount(JdbcTemplate sql, long lastSeq) {
		Rows.Count count = this.rows.count(sql);
		List<Rows.Key> oldest = this.rows.first(sql, "seq", "> ?", 0, 1);
		long possible = oldest.isEmpty() ? 0 : lastSeq - oldest.get(0).seq() + 1;
		return (count.exchanges() > possible) ? this.rows.recount(sql) : count;
	}

	/**
	 * Deletes all that is stored now.
	 */
	void clear() {
		long last = this.database.read((sql, lastSeq) -> lastSeq);
		int deleted = BATCH;
		while (deleted == BATCH) {
			try {
				deleted = this.database
					.write((sql, lastSeq) -> this.rows.delete(sql, this.rows.first(sql, "seq", "<= ?", last, BATCH)));
			}
			catch (Database.BusyException ex) {
				// Slow searches must not leave the history half cleared.
			}
		}
		this.database.write((sql, lastSeq) -> this.rows.recount(sql));
	}

}
