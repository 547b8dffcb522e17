package dev.soaptrace.internal.history;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeListener;
import org.jspecify.annotations.Nullable;

/**
 * Counts and latencies for each operation and each partner, in bounded memory.
 */
public final class OperationStatistics implements SoapExchangeListener {

	/** The longest window that can be asked for. */
	public static final Duration LONGEST_WINDOW = Duration.ofHours(1);

	/** How many partners get a row, and how many operations that were not declared. */
	private static final int MAX_ROWS = 200;

	private static final String OTHER = "_OTHER";

	private final Predicate<QName> declared;

	private final Clock clock;

	private final Map<Key, Tally> operations = new ConcurrentHashMap<>();

	private final Semaphore roomForOperations = new Semaphore(MAX_ROWS);

	private final Map<String, Tally> partners = new ConcurrentHashMap<>();

	private final Semaphore roomForPartners = new Semaphore(MAX_ROWS);

	public OperationStatistics(Predicate<QName> declared, Clock clock) {
		this.declared = declared;
		this.clock = clock;
	}

	@Override
	public void onExchange(SoapExchange exchange) {
		long now = this.clock.millis();
		Key key = new Key(exchange.side(), exchange.namespace(),
				Objects.requireNonNullElse(exchange.operation(), "none"));
		tally(this.operations, key, () -> admits(exchange), new Key(exchange.side(), null, OTHER)).add(exchange, now);
		if (exchange.partner() != null) {
			tally(this.partners, exchange.partner(), this.roomForPartners::tryAcquire, OTHER).add(exchange, now);
		}
	}

	private static <K> Tally tally(Map<K, Tally> rows, K key, BooleanSupplier admitted, K other) {
		Tally tally = rows.get(key);
		if (tally == null) {
			tally = rows.computeIfAbsent(key, (any) -> admitted.getAsBoolean() ? new Tally() : null);
		}
		return (tally != null) ? tally : rows.computeIfAbsent(other, (any) -> new Tally());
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
		return (exchange.side() == Side.CLIENT || exchange.endpoint() != null) && this.roomForOperations.tryAcquire();
	}

	/**
	 * Sums up.
	 * @param window how far back to count, or {@code null} for since the start
	 */
	public Report report(@Nullable Duration window) {
		Instant now = this.clock.instant();
		return new Report(now,
				rows(this.operations, Comparator.comparing(Key::side).thenComparing(Key::operation), window, now),
				rows(this.partners, Comparator.<String>naturalOrder(), window, now));
	}

	private static <K> List<Row<K>> rows(Map<K, Tally> tallies, Comparator<K> order, @Nullable Duration window,
			Instant now) {
		return tallies.entrySet()
			.stream()
			.map((entry) -> new Row<>(entry.getKey(), entry.getValue().figures(window, now.toEpochMilli())))
			.sorted(Comparator.comparing(Row::key, order))
			.toList();
	}

	/**
	 * The figures at one moment.
	 *
	 * @param timestamp that moment
	 * @param operations those of each operation
	 * @param partners those of each partner
	 */
	public record Report(Instant timestamp, List<Row<Key>> operations, List<Row<String>> partners) {

	}

	/**
	 * An operation.
	 *
	 * @param side the side
	 * @param namespace its namespace
	 * @param operation its name, {@code none} or {@code _OTHER}
	 */
	public record Key(Side side, @Nullable String namespace, String operation) {

	}

	/**
	 * A row of the report.
	 *
	 * @param <K> the type of the key
	 * @param key what the row is about
	 * @param figures its figures
	 */
	public record Row<K>(K key, Figures figures) {

	}

}
