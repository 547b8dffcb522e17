package dev.soaptrace.internal.jdbc;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Stream;

import javax.sql.DataSource;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangePage;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.history.Chart;
import dev.soaptrace.internal.history.ExchangeQueue;
import dev.soaptrace.internal.history.History;
import dev.soaptrace.internal.history.StoreException;
import dev.soaptrace.internal.history.Weight;
import dev.soaptrace.internal.output.ExchangeParser;
import dev.soaptrace.internal.recording.CaptureSwitch;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.HistoryProperties;
import dev.soaptrace.internal.settings.JdbcProperties;
import dev.soaptrace.internal.settings.MessagesProperties.Capture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The history in a database that the instances of an application share. Adding only
 * queues an exchange. An answer has at most {@value Scan#MAX_ROWS} exchanges.
 */
public final class JdbcHistory implements SoapExchangeRepository, History, AutoCloseable {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	private static final Duration SEARCH_PATIENCE = Duration.ofSeconds(2);

	private static final Duration START_PATIENCE = Duration.ofSeconds(5);

	private final Database database;

	/** This application, and then the others that it may show. */
	private final List<String> applications;

	private final Trimmer trimmer;

	private final SharedCapture capture;

	private final HistoryWriter writer;

	private final long maxBytes;

	private final ExchangeQueue queue;

	/**
	 * Creates the history, without using the database yet.
	 * @param dataSource gives the application's own, if it has one
	 */
	public JdbcHistory(HistoryProperties properties, Supplier<@Nullable DataSource> dataSource,
			@Nullable String application, CaptureSwitch capture) {
		if (application == null) {
			logger.warn("spring.application.name is not set, so the history is stored under the name 'application'. "
					+ "Other applications without a name can see and clear it.");
		}
		JdbcProperties jdbc = properties.jdbc();
		this.applications = Stream
			.concat(Stream.of(Objects.requireNonNullElse(application, "application")),
					jdbc.otherApplications().stream())
			.map((name) -> Columns.name(name.strip()))
			.distinct()
			.toList();
		Rows rows = new Rows(this.applications.get(0));
		Connections connections = Connections.of(jdbc, dataSource);
		this.database = new Database(connections, new Schema(jdbc, rows.application(), connections));
		this.trimmer = new Trimmer(this.database, rows, jdbc);
		this.capture = new SharedCapture(this.database, rows, capture);
		this.writer = new HistoryWriter(this.database, rows, this.trimmer,
				capture.isChangeable() ? this.capture : null);
		this.maxBytes = properties.maxSize().toBytes();
		this.queue = new ExchangeQueue("soaptrace-history", this.maxBytes, this.writer);
	}

	/**
	 * Only a database that can never work stops the start. One that is down, or lacks the
	 * tables, may be mended while the application serves its calls.
	 */
	@Override
	public void start() {
		this.queue.start();
		try {
			this.writer.firstContact().get(START_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
		}
		catch (ExecutionException ex) {
			if (ex.getCause() instanceof Dialect.UnsupportedException unsupported) {
				throw new BadPropertyException("soaptrace.history.store", unsupported.getMessage());
			}
		}
		catch (TimeoutException ex) {
			logger.warn("The database of the history has not answered within {} seconds. The start goes on.",
					START_PATIENCE.toSeconds());
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
	}

	@Override
	public void add(SoapExchange exchange) {
		this.queue.add(Weight.within(this.maxBytes, exchange));
	}

	@Override
	public List<SoapExchange> findAll() {
		return find(SoapExchangeQuery.builder().build()).exchanges();
	}

	/** A page cannot say that its search stopped early, so that is an error here. */
	@Override
	public SoapExchangePage find(SoapExchangeQuery query) {
		Listing listing = new Scan(this.database, this.applications, query, true).run(Duration.ofSeconds(30));
		if (listing.searchedBackTo() != null) {
			throw new StoreException("The search took too long, and got back to " + listing.searchedBackTo()
					+ ". Narrow its time range.", null);
		}
		return new SoapExchangePage(listing.exchanges().stream().map(Entry::exchange).toList(), listing.total(),
				listing.failures());
	}

	@Override
	public Listing list(SoapExchangeQuery query) {
		return list(query, SEARCH_PATIENCE);
	}

	Listing list(SoapExchangeQuery query, Duration patience) {
		return new Scan(this.database, this.applications, query, false).run(patience);
	}

	@Override
	public Optional<SoapExchange> findById(String id) {
		return this.database.read((sql, lastSeq) -> this.applications.stream()
			.flatMap((application) -> new Conditions(application).and("id = ?", Columns.text(id))
				.select(sql, "summary, messages", "",
						(row, index) -> ExchangeParser.parse(row.getString(1), row.getString(2)).exchange())
				.stream())
			.findFirst());
	}

	@Override
	public Chart chart(SoapExchangeQuery query, int steps) {
		return this.database.read((sql, lastSeq) -> {
			Instant now = Instant.now();
			Instant oldest = this.applications.stream()
				.<Long>flatMap((application) -> new Rows(application).oldest(sql).stream())
				.map(Columns::instant)
				.min(Comparator.naturalOrder())
				.orElse(now);
			Chart chart = Chart.covering(query, oldest, now, steps);
			String step = "started - MOD(started, " + chart.step().toSeconds() * 1_000_000 + ") AS step_start";
			for (String application : this.applications) {
				new Conditions(application).matching(query)
					.select(sql, step + ", COUNT(*), SUM(failed)", "GROUP BY step_start",
							(row, index) -> new long[] { row.getLong(1), row.getLong(2), row.getLong(3) })
					.forEach((counts) -> chart.add(Columns.instant(counts[0]), counts[1], counts[2]));
			}
			return chart;
		});
	}

	/** Clears this application's exchanges, and those that were about to be written. */
	@Override
	public void clear() {
		this.queue.flush(SEARCH_PATIENCE);
		this.trimmer.clear();
	}

	@Override
	public void share(Capture mode, Instant until, String user) {
		this.capture.publish(mode, until, user);
	}

	@Override
	public History.Status status() {
		return new History.Status(this.writer.problem(), this.queue.waiting(), this.queue.delay(),
				this.queue.dropped());
	}

	@Override
	public void close() {
		this.queue.close();
		this.database.close();
	}

}
