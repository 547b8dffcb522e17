package dev.soaptrace.internal.jdbc;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.internal.history.ExchangeQueue;
import dev.soaptrace.internal.history.StoreException;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.context.Scope;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import org.springframework.util.ClassUtils;

/**
 * All that the queue's thread does with the database, and what it last found wrong.
 */
final class HistoryWriter implements ExchangeQueue.Writer {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	private static final Duration RETRY = Duration.ofSeconds(1);

	private static final Duration TIDY = Duration.ofSeconds(1);

	private final Database database;

	private final BatchInserter inserter;

	private final Trimmer trimmer;

	private final @Nullable SharedCapture capture;

	private final CompletableFuture<Void> firstContact = new CompletableFuture<>();

	private volatile @Nullable String writeProblem;

	private volatile @Nullable String tidyProblem;

	private boolean prepared;

	private long nextWrite = System.nanoTime();

	private long nextTidy = System.nanoTime();

	/**
	 * Creates the writer.
	 * @param capture the switch to keep in step, if it may be changed
	 */
	HistoryWriter(Database database, Rows rows, Trimmer trimmer, @Nullable SharedCapture capture) {
		this.database = database;
		this.inserter = new BatchInserter(database, rows);
		this.trimmer = trimmer;
		this.capture = capture;
	}

	/**
	 * Ends, perhaps with a {@link StoreException}, once the tables have been looked for.
	 */
	Future<Void> firstContact() {
		return this.firstContact;
	}

	@Nullable String problem() {
		String problem = this.writeProblem;
		return (problem != null) ? problem : this.tidyProblem;
	}

	@Override
	public int write(List<SoapExchange> batch) {
		int lost = 0;
		if (System.nanoTime() - this.nextWrite >= 0) {
			String before = problem();
			StoreException failure = null;
			try {
				prepare();
				this.trimmer.written();
				while (!batch.isEmpty()) {
					lost += this.inserter.insertSome(batch) ? 1 : 0;
				}
				this.writeProblem = null;
			}
			catch (StoreException ex) {
				this.writeProblem = ex.getMessage();
				this.nextWrite = System.nanoTime() + RETRY.toNanos();
				failure = ex;
			}
			report(before, failure);
		}
		return lost;
	}

	/** Goes on while writes fail, because deleting is what a full database needs. */
	@Override
	public boolean tidy() {
		boolean more = false;
		if (System.nanoTime() - this.nextTidy >= 0) {
			String before = problem();
			StoreException failure = null;
			try {
				prepare();
				if (this.capture != null) {
					this.capture.follow();
				}
				more = this.trimmer.trim();
				this.tidyProblem = null;
			}
			catch (StoreException ex) {
				this.tidyProblem = ex.getMessage();
				failure = ex;
			}
			this.nextTidy = System.nanoTime() + (more ? 0 : TIDY.toNanos());
			report(before, failure);
		}
		return more;
	}

	private void prepare() {
		if (!this.prepared) {
			this.database.prepare();
			this.prepared = true;
			this.firstContact.complete(null);
		}
	}

	private void report(@Nullable String before, @Nullable StoreException failure) {
		String now = problem();
		if (before == null && now != null) {
			logger.error("The history of SOAP exchanges is down. Calls go on, and their exchanges wait up to "
					+ "soaptrace.history.max-size. {}", now);
		}
		else if (before != null && now == null) {
			logger.info("The history of SOAP exchanges is up again.");
		}
		if (failure != null) {
			this.firstContact.completeExceptionally(failure);
		}
	}

	@Override
	public void surround(Runnable work) {
		if (ClassUtils.isPresent("io.opentelemetry.api.trace.Span", getClass().getClassLoader())) {
			Unsampled.run(work);
		}
		else {
			work.run();
		}
	}

	@Override
	public void close() {
		this.database.close();
	}

	/**
	 * Keeps OpenTelemetry's own JDBC instrumentation from exporting a span for each
	 * statement, by giving it a parent that is not sampled. A sampler that goes by a
	 * ratio passes over this trace id, too.
	 */
	private static final class Unsampled {

		static void run(Runnable work) {
			Scope scope = Span.wrap(SpanContext.create("7fffffffffffffff".repeat(2), "0".repeat(15) + "1",
					TraceFlags.getDefault(), TraceState.getDefault()))
				.makeCurrent();
			try (scope) {
				work.run();
			}
		}

	}

}
