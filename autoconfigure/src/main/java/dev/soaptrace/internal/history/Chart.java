package dev.soaptrace.internal.history;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeQuery;

/**
 * How many exchanges began, and how many of them failed, in each step of a time range.
 *
 * @param from when the first step begins
 * @param step the length of a step
 * @param calls the exchanges in each
 * @param failures the failures among them
 */
public record Chart(Instant from, Duration step, long[] calls, long[] failures) {

	private static final long[] STEP_SECONDS = { 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800,
			21_600, 43_200, 86_400 };

	/**
	 * An empty chart that covers a range with round steps.
	 * @param steps about how many there may be
	 */
	private static Chart covering(Instant from, Instant to, int steps) {
		long first = from.getEpochSecond();
		long last = Math.max(first, to.minusNanos(1).getEpochSecond());
		long least = (last - first) / steps + 1;
		long step = Arrays.stream(STEP_SECONDS)
			.filter((seconds) -> seconds >= least)
			.findFirst()
			.orElse((least / 86_400 + 1) * 86_400);
		int count = (int) (Math.floorDiv(last, step) - Math.floorDiv(first, step) + 1);
		return new Chart(Instant.ofEpochSecond(Math.floorDiv(first, step) * step), Duration.ofSeconds(step),
				new long[count], new long[count]);
	}

	/**
	 * Charts exchanges over the range of their query, or else from the oldest until now.
	 */
	static Chart of(List<SoapExchange> exchanges, SoapExchangeQuery query, Instant now, int steps) {
		Chart chart = covering(query,
				exchanges.stream().map(SoapExchange::timestamp).min(Comparator.naturalOrder()).orElse(now), now, steps);
		for (SoapExchange exchange : exchanges) {
			chart.add(exchange.timestamp(), 1, exchange.failed() ? 1 : 0);
		}
		return chart;
	}

	/**
	 * An empty chart for the range of a query. An open range is at least a minute long.
	 */
	public static Chart covering(SoapExchangeQuery query, Instant oldest, Instant now, int steps) {
		Instant to = Objects.requireNonNullElse(query.to(), now);
		Instant from = Collections.min(List.of(oldest, to.minusSeconds(60)));
		return covering(Objects.requireNonNullElse(query.from(), from), to, steps);
	}

	/**
	 * Counts exchanges. Those of a clock that runs ahead go into the last step.
	 */
	public void add(Instant time, long exchanges, long failed) {
		long index = (time.getEpochSecond() - this.from.getEpochSecond()) / this.step.toSeconds();
		int at = (int) Math.max(0, Math.min(index, this.calls.length - 1));
		this.calls[at] += exchanges;
		this.failures[at] += failed;
	}

}
