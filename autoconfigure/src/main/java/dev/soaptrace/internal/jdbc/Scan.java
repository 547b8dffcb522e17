package dev.soaptrace.internal.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.internal.history.History;
import dev.soaptrace.internal.output.ExchangeParser;
import org.jspecify.annotations.Nullable;

/**
 * One search, from the newest exchange back. It goes through the numbers in windows that
 * grow while they are quick, so that it can stop in time and say how far it got.
 */
final class Scan {

	/** The most exchanges in one answer. */
	static final int MAX_ROWS = 1000;

	private static final long FIRST_WINDOW = 2000;

	private static final Duration QUICK = Duration.ofMillis(150);

	private final Database database;

	private final List<String> applications;

	private final SoapExchangeQuery query;

	private final boolean withMessages;

	private final int limit;

	private final List<Hit> hits = new ArrayList<>();

	/**
	 * The numbers above {@code floor} and up to {@code ceiling} are still to be searched.
	 */
	private long floor;

	private long ceiling;

	private boolean advanced;

	private long total;

	private long failures;

	Scan(Database database, List<String> applications, SoapExchangeQuery query, boolean withMessages) {
		this.database = database;
		this.applications = applications;
		this.query = query;
		this.withMessages = withMessages;
		this.limit = Math.min(query.limit(), MAX_ROWS);
	}

	History.Listing run(Duration patience) {
		long deadline = System.nanoTime() + patience.toNanos();
		try {
			this.database.read((sql, lastSeq) -> {
				count(sql);
				if (this.limit > 0) {
					bound(sql, lastSeq);
					search(sql, deadline);
				}
				return true;
			});
		}
		catch (FailureException ex) {
			if (!this.advanced || !ex.timeout) {
				throw ex;
			}
		}
		List<History.Entry> found = this.hits.stream().limit(this.limit).map(Hit::entry).toList();
		if (this.hits.size() > this.limit) {
			return new History.Listing(found, found.get(this.limit - 1).exchange().id(), null, this.total,
					this.failures);
		}
		SoapExchange reached = (this.ceiling > this.floor) ? oldestSearched() : null;
		return new History.Listing(found, (reached != null) ? reached.id() : null,
				(reached != null) ? reached.timestamp() : null, this.total, this.failures);
	}

	private void count(Sql sql) {
		for (String application : this.applications) {
			Rows.Count count = new Rows(application).count(sql);
			this.total += count.exchanges();
			this.failures += count.failures();
		}
	}

	private void bound(Sql sql, long lastSeq) {
		long first = Long.MAX_VALUE;
		long last = 0;
		for (String application : this.applications) {
			for (long[] range : rangeOf(sql, application, lastSeq)) {
				first = Math.min(first, range[0]);
				last = Math.max(last, range[1]);
			}
		}
		this.floor = Math.max(first - 1, (this.query.after() != null) ? seqOf(sql, this.query.after()) : 0);
		this.ceiling = Math.min(Math.min(last, lastSeq),
				(this.query.before() != null) ? seqOf(sql, this.query.before()) - 1 : lastSeq);
	}

	/** The first and the last number that can match, if any can. */
	private List<long[]> rangeOf(Sql sql, String application, long lastSeq) {
		if (this.query.from() == null && this.query.to() == null) {
			return new Rows(application).first(sql, "seq", "> ?", 0, 1)
				.stream()
				.map((key) -> new long[] { key.seq(), lastSeq })
				.toList();
		}
		// Adding zero keeps the database on the index of time.
		return new Conditions(application).inTimeOf(this.query)
			.select(sql, "MIN(seq + 0), MAX(seq + 0)", "HAVING COUNT(*) > 0",
					(row, index) -> new long[] { row.getLong(1), row.getLong(2) });
	}

	/** The number of an exchange, or zero if it is not stored. */
	private long seqOf(Sql sql, String id) {
		return this.applications.stream()
			.flatMap((application) -> new Conditions(application).and("id = ?", Columns.text(id))
				.select(sql, "seq", "", (row, index) -> row.getLong(1))
				.stream())
			.findFirst()
			.orElse(0L);
	}

	private void search(Sql sql, long deadline) {
		long window = FIRST_WINDOW;
		// One more than is wanted tells whether there is a next page.
		while (this.ceiling > this.floor && this.hits.size() <= this.limit
				&& (!this.advanced || System.nanoTime() - deadline < 0)) {
			long start = System.nanoTime();
			long low = startOf(window, sql);
			List<Hit> found = new ArrayList<>();
			for (String application : this.applications) {
				found.addAll(new Conditions(application).within(low, this.ceiling)
					.matching(this.query)
					.select(sql, columns(),
							"ORDER BY seq DESC FETCH FIRST " + (this.limit + 1 - this.hits.size()) + " ROWS ONLY",
							this::hit));
			}
			found.sort(Comparator.comparingLong(Hit::seq).reversed());
			this.hits.addAll(found);
			window *= (System.nanoTime() - start < QUICK.toNanos()) ? 3 : 1;
			this.ceiling = low;
			// A next search can go on only from an exchange that this one has passed.
			this.advanced = this.advanced
					|| (low > this.floor && this.hits.size() <= this.limit && hasPassedAnExchange(sql));
		}
	}

	/**
	 * Where a window of so many exchanges begins. With a filter that has an index, only
	 * the exchanges that pass it count. So one window reaches back to the floor for an
	 * order's number, and stays short for a tenant that most exchanges have.
	 */
	private long startOf(long window, Sql sql) {
		long low = this.ceiling - window;
		for (Map.Entry<String, String> field : this.query.fields().entrySet()) {
			low = Math.min(low, startOf(window, sql, "soaptrace_field", "field_hash",
					Columns.fieldHash(field.getKey(), field.getValue())));
		}
		String traceId = Columns.key(this.query.traceId());
		if (traceId != null) {
			low = Math.min(low, startOf(window, sql, "soaptrace_exchange", "trace_id", traceId));
		}
		return Math.max(low, this.floor);
	}

	private long startOf(long window, Sql sql, String table, String column, Object value) {
		List<Long> beyond = sql.numbers("SELECT seq FROM " + table + " WHERE " + column + " = ? AND seq <= ? ORDER BY "
				+ column + " DESC, seq DESC OFFSET " + window + " ROWS FETCH FIRST 1 ROWS ONLY", value, this.ceiling);
		return beyond.isEmpty() ? 0 : beyond.get(0);
	}

	private boolean hasPassedAnExchange(Sql sql) {
		return oldestSearched(sql).filter((hit) -> !hit.entry().exchange().id().equals(this.query.before()))
			.isPresent();
	}

	private @Nullable SoapExchange oldestSearched() {
		return this.database.read((sql, lastSeq) -> oldestSearched(sql))
			.map((hit) -> hit.entry().exchange())
			.orElse(null);
	}

	private Optional<Hit> oldestSearched(Sql sql) {
		return this.applications.stream()
			.flatMap((application) -> new Conditions(application).and("seq > ?", this.ceiling)
				.select(sql, columns(), "ORDER BY application, seq FETCH FIRST 1 ROWS ONLY", this::hit)
				.stream())
			.min(Comparator.comparingLong(Hit::seq));
	}

	private String columns() {
		return this.withMessages ? "seq, summary, messages" : "seq, summary";
	}

	private Hit hit(ResultSet row, int index) throws SQLException {
		return new Hit(row.getLong(1),
				ExchangeParser.parse(row.getString(2), this.withMessages ? row.getString(3) : null));
	}

	private record Hit(long seq, History.Entry entry) {

	}

}
