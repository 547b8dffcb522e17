package dev.soaptrace.internal.history;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

import dev.soaptrace.exchange.SoapExchange;
import org.jspecify.annotations.Nullable;

/**
 * Exchanges in the order of their arrival, of which either the oldest success or the
 * oldest failure can be taken. Not thread-safe.
 */
final class Lanes {

	final Lane successes = new Lane();

	final Lane failures = new Lane();

	private long sequence;

	void add(SoapExchange exchange, long weight) {
		Lane lane = exchange.failed() ? this.failures : this.successes;
		lane.entries.add(new Entry(++this.sequence, weight, exchange));
		lane.bytes += weight;
	}

	int size() {
		return this.successes.size() + this.failures.size();
	}

	long bytes() {
		return this.successes.bytes + this.failures.bytes;
	}

	/**
	 * The lane with the oldest exchange.
	 */
	Lane oldest() {
		Entry success = this.successes.entries.peek();
		Entry failure = this.failures.entries.peek();
		return (success == null || (failure != null && failure.sequence() < success.sequence())) ? this.failures
				: this.successes;
	}

	List<Entry> entries() {
		List<Entry> all = new ArrayList<>(this.successes.entries);
		all.addAll(this.failures.entries);
		return all;
	}

	void clear() {
		while (size() > 0) {
			oldest().take();
		}
	}

	record Entry(long sequence, long weight, SoapExchange exchange) {

	}

	static final class Lane {

		private final Queue<Entry> entries = new ArrayDeque<>();

		private long bytes;

		int size() {
			return this.entries.size();
		}

		long bytes() {
			return this.bytes;
		}

		@Nullable SoapExchange first() {
			Entry entry = this.entries.peek();
			return (entry != null) ? entry.exchange() : null;
		}

		Entry take() {
			Entry entry = this.entries.remove();
			this.bytes -= entry.weight();
			return entry;
		}

	}

}
