package dev.soaptrace.internal.history;

import java.util.Comparator;
import java.util.List;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;

import org.springframework.util.unit.DataSize;

/**
 * The last exchanges, bounded by count and by bytes. A quarter of each bound is reserved
 * for failures.
 * <p>
 * A reader that asks for what came after an exchange must have seen all before it, so
 * adding and listing take one lock. They hold it only to move references.
 */
public final class InMemoryHistory implements SoapExchangeRepository {

	private final int capacity;

	private final long maxBytes;

	private final Lanes lanes = new Lanes();

	public InMemoryHistory(int capacity, DataSize maxSize) {
		this.capacity = capacity;
		this.maxBytes = maxSize.toBytes();
	}

	@Override
	public void add(SoapExchange exchange) {
		SoapExchange kept = Weight.within(this.maxBytes, exchange);
		long weight = Weight.of(kept);
		synchronized (this.lanes) {
			this.lanes.add(kept, weight);
			while (this.lanes.size() > this.capacity || this.lanes.bytes() > this.maxBytes) {
				nextToGo().take();
			}
		}
	}

	private Lanes.Lane nextToGo() {
		Lanes.Lane failures = this.lanes.failures;
		boolean reserved = failures.size() <= 1
				|| (failures.size() <= this.capacity / 4 && failures.bytes() <= this.maxBytes / 4);
		return (reserved && this.lanes.successes.size() > 0) ? this.lanes.successes : this.lanes.oldest();
	}

	@Override
	public List<SoapExchange> findAll() {
		List<Lanes.Entry> all;
		synchronized (this.lanes) {
			all = this.lanes.entries();
		}
		return all.stream()
			.sorted(Comparator.comparingLong(Lanes.Entry::sequence).reversed())
			.map(Lanes.Entry::exchange)
			.toList();
	}

	@Override
	public void clear() {
		synchronized (this.lanes) {
			this.lanes.clear();
		}
	}

}
