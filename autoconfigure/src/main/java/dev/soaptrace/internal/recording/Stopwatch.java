package dev.soaptrace.internal.recording;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;

/**
 * Times an exchange and its three phases.
 */
public final class Stopwatch {

	private static final List<String> CLIENT = List.of("preparing", "waiting", "reading");

	private static final List<String> SERVER = List.of("reading", "handling", "writing");

	private final long start = System.nanoTime();

	private long first = -1;

	private long second = -1;

	Stopwatch() {
	}

	long start() {
		return this.start;
	}

	public void endFirstPhase() {
		this.first = elapsed();
		this.second = -1;
	}

	public void endSecondPhase() {
		this.second = elapsed();
	}

	/** A phase that did not end takes the rest of the time. */
	void stop(Side side, SoapExchange.Builder exchange) {
		long total = elapsed();
		long firstEnd = (this.first >= 0) ? this.first : total;
		long secondEnd = Math.max(firstEnd, (this.second >= 0) ? this.second : total);
		List<String> names = (side == Side.CLIENT) ? CLIENT : SERVER;
		Map<String, Duration> phases = new LinkedHashMap<>(4);
		phases.put(names.get(0), Duration.ofNanos(firstEnd));
		phases.put(names.get(1), Duration.ofNanos(secondEnd - firstEnd));
		phases.put(names.get(2), Duration.ofNanos(total - secondEnd));
		exchange.duration(Duration.ofNanos(total)).phases(phases);
	}

	private long elapsed() {
		return System.nanoTime() - this.start;
	}

}
