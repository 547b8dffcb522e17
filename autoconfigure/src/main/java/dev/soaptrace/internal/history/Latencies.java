package dev.soaptrace.internal.history;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.stream.LongStream;

import org.jspecify.annotations.Nullable;

/**
 * A histogram of durations. Each power of two has 16 buckets, so a percentile is within
 * about 3% of the true one. It holds only the buckets between the shortest and the
 * longest duration, which are 528 at most. Not thread-safe.
 */
final class Latencies {

	private static final int STEP_BITS = 4;

	private static final int STEPS = 1 << STEP_BITS;

	/** About 19 hours. */
	private static final long MAX_MICROS = (1L << 36) - 1;

	private int first;

	private long[] buckets = {};

	void add(Duration duration) {
		add(indexOf(Math.max(0, Math.min(duration.toNanos() / 1000, MAX_MICROS))), 1);
	}

	void add(Latencies other) {
		for (int i = 0; i < other.buckets.length; i++) {
			add(other.first + i, other.buckets[i]);
		}
	}

	private void add(int index, long count) {
		if (index < this.first || index >= this.first + this.buckets.length) {
			int old = (this.buckets.length > 0) ? this.first : index;
			int start = Math.min(index, old) & -STEPS;
			long[] wider = new long[Math.max(index | (STEPS - 1), old + this.buckets.length - 1) + 1 - start];
			System.arraycopy(this.buckets, 0, wider, old - start, this.buckets.length);
			this.first = start;
			this.buckets = wider;
		}
		this.buckets[index - this.first] += count;
	}

	/**
	 * A percentile, or {@code null} if there are no durations.
	 */
	@Nullable Duration percentile(int percent) {
		long rank = (LongStream.of(this.buckets).sum() * percent + 99) / 100;
		long seen = 0;
		for (int i = 0; i < this.buckets.length; i++) {
			seen += this.buckets[i];
			if (seen >= rank) {
				return Duration.of((startOf(this.first + i) + startOf(this.first + i + 1)) / 2, ChronoUnit.MICROS);
			}
		}
		return null;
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
