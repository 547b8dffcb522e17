package dev.soaptrace.internal.history;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import java.util.stream.IntStream;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeListener;
import org.jspecify.annotations.Nullable;

/**
 * Counts and latencies for each side and operation since the start, in bounded memory.
 */
public final class OperationStatistics implements SoapExchangeListener {

	/** How many operations get a row without having been declared. */
	private static final int MAX_UNDECLARED = 200;

	private final Predicate<QName> declared;

	private final Map<Key, Counters> rows = new ConcurrentHashMap<>();

	private final Semaphore room = new Semaphore(MAX_UNDECLARED);

	public OperationStatistics(Predicate<QName> declared) {
		this.declared = declared;
	}

	@Override
	public void onExchange(SoapExchange exchange) {
		Key key = new Key(exchange.side(), exchange.namespace(),
				Objects.requireNonNullElse(exchange.operation(), "none"));
		Counters counters = this.rows.get(key);
		if (counters == null) {
			counters = this.rows.computeIfAbsent(key, (any) -> admits(exchange) ? new Counters() : null);
		}
		if (counters == null) {
			counters = this.rows.computeIfAbsent(new Key(exchange.side(), null, "_OTHER"), (any) -> new Counters());
		}
		counters.add(exchange);
	}

	/** A name that a caller made up, and that reached no endpoint, takes no room. */
	private boolean admits(SoapExchange exchange) {
		if (exchange.operation() == null) {
			return true;
		}
		if (exchange.side() == Side.SERVER
				&& this.declared.test(new QName(exchange.namespace(), exchange.operation()))) {
			return true;
		}
		return (exchange.side() == Side.CLIENT || exchange.endpoint() != null) && this.room.tryAcquire();
	}

	public List<Row> rows() {
		return this.rows.entrySet()
			.stream()
			.map((entry) -> entry.getValue().toRow(entry.getKey()))
			.sorted(Comparator.comparing((Row row) -> row.key().side()).thenComparing((row) -> row.key().operation()))
			.toList();
	}

	/**
	 * What a row is about.
	 *
	 * @param side the side
	 * @param namespace the operation's namespace
	 * @param operation its name, {@code none} or {@code _OTHER}
	 */
	public record Key(Side side, @Nullable String namespace, String operation) {
	}

	/**
	 * The figures of an operation.
	 *
	 * @param key the operation
	 * @param calls all calls
	 * @param faults those that ended in a fault
	 * @param errors those that ended in an error
	 * @param percentiles the durations, by names such as {@code p95}
	 * @param lastFailure the last fault or error, without its messages
	 */
	public record Row(Key key, long calls, long faults, long errors, Map<String, Duration> percentiles,
			@Nullable SoapExchange lastFailure) {
	}

	private static final class Counters {

		private final LongAdder calls = new LongAdder();

		private final LongAdder faults = new LongAdder();

		private final LongAdder errors = new LongAdder();

		private final Latencies latencies = new Latencies();

		private volatile @Nullable SoapExchange lastFailure;

		void add(SoapExchange exchange) {
			this.calls.increment();
			this.latencies.add(exchange.duration());
			if (exchange.failed()) {
				((exchange.outcome() == Outcome.FAULT) ? this.faults : this.errors).increment();
				this.lastFailure = exchange.toBuilder().request(null).response(null).build();
			}
		}

		Row toRow(Key key) {
			Map<String, Duration> percentiles = new LinkedHashMap<>();
			IntStream.of(50, 95, 99)
				.forEach((percent) -> percentiles.put("p" + percent, this.latencies.percentile(percent)));
			return new Row(key, this.calls.sum(), this.faults.sum(), this.errors.sum(), percentiles, this.lastFailure);
		}

	}

}
