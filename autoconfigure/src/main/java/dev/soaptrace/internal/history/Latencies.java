package dev.soaptrace.internal.history;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A histogram of durations in fixed memory, without locks. Each power of two has 16
 * buckets, so a percentile is within about 3% of the true one.
 */
final class Latencies {

	private static final int STEP_BITS = 4;

	private static final int STEPS = 1 << STEP_BITS;

	/** About 19 hours. */
	private static final long MAX_MICROS = (1L << 36) - 1;

	private final AtomicLongArray buckets = new AtomicLongArray(indexOf(MAX_MICROS) + 1);

	void add(Duration duration) {
		this.buckets.incrementAndGet(indexOf(Math.max(0, Math.min(duration.toNanos() / 1000, MAX_MICROS))));
	}

	Duration percentile(int percent) {
		long[] counts = IntStream.range(0, this.buckets.length()).mapToLong(this.buckets::get).toArray();
		long rank = (LongStream.of(counts).sum() * percent + 99) / 100;
		int index = 0;
		for (long seen = counts[0]; seen < rank; seen += counts[index]) {
			index++;
		}
		return Duration.of((startOf(index) + startOf(index + 1)) / 2, ChronoUnit.MICROS);
	}

	private static int indexOf(long micros) {
		int shift = Math.max(0, 63 - Long.numberOfLeadingZeros(micros) - STEP_BITS);
		return shift * STEPS + (int) (micros >> shift);
	}

	private static long startOf(int index) {
		int shift = Math.max(0, index / STEPS - 1);
		return (long) (index - shift * STEPS) << shift;
	}

}
