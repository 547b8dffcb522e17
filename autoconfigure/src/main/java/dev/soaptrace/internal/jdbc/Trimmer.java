package dev.soaptrace.internal.jdbc;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

import dev.soaptrace.internal.settings.JdbcProperties;

/**
 * Deletes what is beyond the retention and the capacity, a small batch at a time. Any
 * number of instances may do so, since each batch is chosen under the writers' lock.
 * <p>
 * It asks the database only after this instance has written, and when the oldest exchange
 * is due to expire.
 */
final class Trimmer {

	private static final int BATCH = 500;

	private static final Duration RECOUNT = Duration.ofMinutes(15);

	/** How late an idle instance may be in deleting, so that it deletes in batches. */
	private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);

	private final Database database;

	private final Rows rows;

	private final long capacity;

	/** In microseconds, like all times here. */
	private final long retention;

	private long nextRecount;

	private long nextExpiry;

	private boolean written = true;

	Trimmer(Database database, Rows rows, JdbcProperties properties) {
		this.database = database;
		this.rows = rows;
		this.capacity = properties.capacity();
		// Beyond this, adding a time would overflow.
		this.retention = Math.min(micros(properties.retention()), Long.MAX_VALUE / 2);
	}

	private static long micros(Duration duration) {
		return TimeUnit.MICROSECONDS.convert(duration);
	}

	void written() {
		this.written = true;
	}

	/**
	 * Deletes one batch, if any is due.
	 * @return whether more may be
	 */
	boolean trim() {
		long now = Columns.micros(Instant.now());
		if (!this.written && now < this.nextExpiry) {
			return false;
		}
		if (this.written && now > this.nextRecount) {
			// Not tried again at once, or a count that is too slow would hold the lock
			// for ever.
			this.nextRecount = now + micros(RECOUNT);
			this.database.write((sql, lastSeq) -> this.rows.recount(sql));
		}
		long due = this.database.read((sql, lastSeq) -> (this.rows.count(sql).exchanges() > this.capacity) ? 0
				: this.rows.oldest(sql).orElse(now) + this.retention);
		boolean more = due < now && this.database.write((sql, lastSeq) -> {
			int expired = this.rows.delete(sql, this.rows.first(sql, "started", "< ?", now - this.retention, BATCH));
			return expired == BATCH || this.rows.delete(sql, beyondCapacity(sql, lastSeq)) == BATCH;
		});
		this.written = false;
		this.nextExpiry = more ? now : Math.max(due, now + Math.min(this.retention / 10, micros(LONGEST_PAUSE)));
		return more;
	}

	private List<Rows.Key> beyondCapacity(Sql sql, long lastSeq) {
		Rows.Count count = trueCount(sql, lastSeq);
		int excess = (int) Math.min(count.exchanges() - this.capacity, BATCH);
		if (excess <= 0) {
			return List.of();
		}
		long spareFailures = Math.max(0, count.failures() - Math.max(1, this.capacity / 4));
		Stream<Rows.Key> failures = (spareFailures > 0)
				? this.rows.first(sql, "failed", "= ?", 1, (int) Math.min(spareFailures, excess)).stream()
				: Stream.empty();
		return Stream.concat(failures, this.rows.first(sql, "failed", "= ?", 0, excess).stream())
			.sorted(Comparator.comparingLong(Rows.Key::seq))
			.limit(excess)
			.toList();
	}

	/** After a TRUNCATE the old count would have every new exchange deleted. */
	private Rows.Count trueCount(Sql sql, long lastSeq) {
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
