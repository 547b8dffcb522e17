package dev.soaptrace.internal.history;

import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.settings.HistoryProperties;

/**
 * The last exchanges, bounded by count and by bytes. A quarter of each bound is reserved
 * for failures. It takes no lock, so a call waits neither for another nor for a reader.
 */
public final class InMemoryHistory implements SoapExchangeRepository {

	private final int capacity;

	private final long maxBytes;

	private final Lane successes = new Lane();

	private final Lane failures = new Lane();

	private final AtomicLong sequence = new AtomicLong();

	public InMemoryHistory(HistoryProperties properties) {
		this.capacity = properties.capacity();
		this.maxBytes = properties.maxSize().toBytes();
	}

	@Override
	public void add(SoapExchange exchange) {
		long weight = Weight.of(exchange);
		if (weight > this.maxBytes) {
			// It would push out all others, and then itself.
			exchange = exchange.toBuilder().request(null).response(null).build();
			weight = Weight.of(exchange);
		}
		(exchange.failed() ? this.failures : this.successes)
			.add(new Entry(this.sequence.incrementAndGet(), weight, exchange));
		boolean evicted = true;
		while (evicted && isOverfull()) {
			evicted = (failureGoesFirst() && this.failures.evict()) || this.successes.evict() || this.failures.evict();
		}
	}

	private boolean isOverfull() {
		return this.successes.count.get() + this.failures.count.get() > this.capacity
				|| this.successes.bytes.get() + this.failures.bytes.get() > this.maxBytes;
	}

	private boolean failureGoesFirst() {
		int count = this.failures.count.get();
		if (count <= 1 || (count <= this.capacity / 4 && this.failures.bytes.get() <= this.maxBytes / 4)) {
			return false;
		}
		Entry failure = this.failures.entries.peek();
		Entry success = this.successes.entries.peek();
		return failure != null && (success == null || failure.sequence() < success.sequence());
	}

	@Override
	public List<SoapExchange> findAll() {
		// The limits end a walk that new calls could otherwise keep going.
		return Stream.concat(this.successes.upTo(this.capacity), this.failures.upTo(this.capacity))
			.sorted(Comparator.comparingLong(Entry::sequence).reversed())
			.limit(this.capacity)
			.map(Entry::exchange)
			.toList();
	}

	@Override
	public void clear() {
		this.successes.clear();
		this.failures.clear();
	}

	private record Entry(long sequence, long weight, SoapExchange exchange) {
	}

	private static final class Lane {

		final Queue<Entry> entries = new ConcurrentLinkedQueue<>();

		final AtomicInteger count = new AtomicInteger();

		final AtomicLong bytes = new AtomicLong();

		void add(Entry entry) {
			this.entries.add(entry);
			this.count.incrementAndGet();
			this.bytes.addAndGet(entry.weight());
		}

		boolean evict() {
			Entry entry = this.entries.poll();
			if (entry != null) {
				this.count.decrementAndGet();
				this.bytes.addAndGet(-entry.weight());
			}
			return entry != null;
		}

		Stream<Entry> upTo(int capacity) {
			return this.entries.stream().limit(2L * capacity);
		}

		void clear() {
			int left = this.count.get();
			while (left > 0 && evict()) {
				left--;
			}
		}

	}

}
