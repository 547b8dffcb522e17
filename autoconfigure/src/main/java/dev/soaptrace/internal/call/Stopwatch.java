package dev.soaptrace.internal.call;

import java.time.Duration;

import dev.soaptrace.exchange.Phases;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;

/**
 * Times an exchange and its three phases.
 */
final class Stopwatch {

	private final long start = System.nanoTime();

	private long first = -1;

	private long second = -1;

	Stopwatch() {
	}

	long start() {
		return this.start;
	}

	void endFirstPhase() {
		this.first = elapsed();
		this.second = -1;
	}

	void endSecondPhase() {
		this.second = elapsed();
	}

	/** A phase that did not end takes the rest of the time. */
	void stop(Side side, SoapExchange.Builder exchange) {
		long total = elapsed();
		long firstEnd = (this.first >= 0) ? this.first : total;
		long secondEnd = Math.max(firstEnd, (this.second >= 0) ? this.second : total);
		Duration one = Duration.ofNanos(firstEnd);
		Duration two = Duration.ofNanos(secondEnd - firstEnd);
		Duration three = Duration.ofNanos(total - secondEnd);
		exchange.duration(Duration.ofNanos(total))
			.phases((side == Side.CLIENT) ? new Phases(one, two, three, null, null)
					: new Phases(null, null, one, two, three));
	}

	private long elapsed() {
		return System.nanoTime() - this.start;
	}

}
