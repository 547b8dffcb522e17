package dev.soaptrace.internal.history;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchange;
import org.jspecify.annotations.Nullable;

/**
 * Counts the exchanges of one row of the report: since the start, and for each minute of
 * the last hour. An exchange counts in the minute in which it ended.
 */
final class Tally {

	private static final int MINUTES = 60;

	private static final long MINUTE_MILLIS = 60_000;

	private final Counts total = new Counts(0);

	/** A window of an hour begins in the minute before the last sixty. */
	private final @Nullable Counts[] minutes = new Counts[MINUTES + 1];

	private @Nullable SoapExchange lastFailure;

	private long lastFailureMinute;

	synchronized void add(SoapExchange exchange, long nowMillis) {
		long minute = nowMillis / MINUTE_MILLIS;
		Counts counts = in(minute);
		if (counts == null) {
			counts = new Counts(minute);
			this.minutes[Math.floorMod(minute, this.minutes.length)] = counts;
		}
		counts.add(exchange);
		this.total.add(exchange);
		if (exchange.failed()) {
			this.lastFailure = exchange.toBuilder().request(null).response(null).build();
			this.lastFailureMinute = minute;
		}
	}

	private @Nullable Counts in(long minute) {
		Counts counts = this.minutes[Math.floorMod(minute, this.minutes.length)];
		return (counts != null && counts.minute == minute) ? counts : null;
	}

	/**
	 * Sums up.
	 * @param window how far back to count, in whole minutes of the clock, or {@code null}
	 * for all
	 */
	synchronized Figures figures(@Nullable Duration window, long nowMillis) {
		long now = nowMillis / MINUTE_MILLIS;
		long first = (window != null) ? (nowMillis - window.toMillis()) / MINUTE_MILLIS : Long.MIN_VALUE;
		Counts sum = (window != null) ? new Counts(first) : this.total;
		List<Long> calls = new ArrayList<>();
		List<Long> failures = new ArrayList<>();
		for (long minute = now - MINUTES; minute <= now; minute++) {
			Counts counts = Objects.requireNonNullElse(in(minute), Counts.NONE);
			if (window != null && minute >= first) {
				sum.add(counts);
			}
			if (minute > now - MINUTES) {
				calls.add(counts.calls);
				failures.add(counts.faults + counts.errors);
			}
		}
		return new Figures(sum.calls, sum.faults, sum.errors, sum.percentiles(),
				(this.lastFailureMinute >= first) ? this.lastFailure : null, calls, failures);
	}

	private static final class Counts {

		static final Counts NONE = new Counts(0);

		final long minute;

		final Latencies latencies = new Latencies();

		long calls;

		long faults;

		long errors;

		Counts(long minute) {
			this.minute = minute;
		}

		void add(SoapExchange exchange) {
			this.calls++;
			this.faults += (exchange.outcome() == Outcome.FAULT) ? 1 : 0;
			this.errors += (exchange.outcome() == Outcome.ERROR) ? 1 : 0;
			this.latencies.add(exchange.duration());
		}

		void add(Counts other) {
			this.calls += other.calls;
			this.faults += other.faults;
			this.errors += other.errors;
			this.latencies.add(other.latencies);
		}

		Map<String, Duration> percentiles() {
			Map<String, Duration> percentiles = new LinkedHashMap<>();
			for (int percent : new int[] { 50, 95, 99 }) {
				percentiles.computeIfAbsent("p" + percent, (name) -> this.latencies.percentile(percent));
			}
			return percentiles;
		}

	}

}
