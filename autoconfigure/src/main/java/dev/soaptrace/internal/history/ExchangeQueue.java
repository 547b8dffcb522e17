package dev.soaptrace.internal.history;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.internal.failure.Guard;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands exchanges in batches to a writer on a thread of its own, so that no call waits
 * for a disk or a database. Beyond a bound, the oldest successes are dropped and then the
 * oldest failures. Every exchange is written or counted as dropped.
 */
public final class ExchangeQueue implements AutoCloseable {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	private static final int BATCH_SIZE = 250;

	private static final long BATCH_BYTES = 2 << 20;

	/**
	 * The thread wakes by itself, because to wake it would cost a call more than all the
	 * rest.
	 */
	private static final Duration REST = Duration.ofMillis(100);

	private static final Duration SHUTDOWN_PATIENCE = Duration.ofSeconds(10);

	private static final Duration SHUTDOWN_PATIENCE_WITHOUT_PROGRESS = Duration.ofSeconds(3);

	private final long maxBytes;

	private final Writer writer;

	private final Thread thread;

	/** Also the lock for the fields below. */
	private final Lanes lanes = new Lanes();

	/** How many exchanges the writer holds. */
	private int taken;

	private @Nullable SoapExchange oldestTaken;

	private long dropped;

	private boolean closed;

	private volatile boolean closing;

	public ExchangeQueue(String name, long maxBytes, Writer writer) {
		this.maxBytes = maxBytes;
		this.writer = writer;
		this.thread = new WriterThread(() -> writer.surround(this::writeUntilClosed), name);
	}

	/**
	 * Whether the current thread is that of a queue.
	 */
	public static boolean isWriting() {
		return Thread.currentThread() instanceof WriterThread;
	}

	public void start() {
		this.thread.start();
	}

	public void add(SoapExchange exchange) {
		long weight = Weight.of(exchange);
		boolean filling;
		synchronized (this.lanes) {
			if (this.closed) {
				this.dropped++;
				Guard.report("hand an exchange to " + this.thread.getName(),
						new IllegalStateException("It has been shut down"), (text) -> text);
				return;
			}
			filling = this.lanes.bytes() < this.maxBytes / 8 && this.lanes.bytes() + weight >= this.maxBytes / 8;
			this.lanes.add(exchange, weight);
			while (this.lanes.bytes() > this.maxBytes && this.lanes.size() > 1) {
				((this.lanes.successes.size() > 0) ? this.lanes.successes : this.lanes.failures).take();
				this.dropped++;
			}
		}
		if (filling) {
			LockSupport.unpark(this.thread);
		}
	}

	public long dropped() {
		synchronized (this.lanes) {
			return this.dropped;
		}
	}

	/**
	 * How many exchanges are not written yet.
	 */
	public int waiting() {
		synchronized (this.lanes) {
			return this.lanes.size() + this.taken;
		}
	}

	/**
	 * How long the oldest of them has waited.
	 */
	public Duration delay() {
		synchronized (this.lanes) {
			SoapExchange oldest = (this.oldestTaken != null) ? this.oldestTaken : this.lanes.oldest().first();
			return (oldest != null) ? Duration.between(oldest.timestamp().plus(oldest.duration()), Instant.now())
					: Duration.ZERO;
		}
	}

	/**
	 * Waits until nothing is waiting, but no longer than a given time.
	 */
	public void flush(Duration patience) {
		long start = System.nanoTime();
		while (waiting() > 0 && System.nanoTime() - start < patience.toNanos()) {
			LockSupport.unpark(this.thread);
			LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
		}
	}

	private void writeUntilClosed() {
		List<SoapExchange> batch = new ArrayList<>();
		long lastProgress = System.nanoTime();
		boolean last = false;
		while (!last) {
			boolean closing = this.closing;
			boolean more = batch.isEmpty() && take(batch);
			int before = batch.size();
			int lost = batch.isEmpty() ? 0
					: Objects.requireNonNullElse(Guard.get("write exchanges", () -> this.writer.write(batch)), 0);
			boolean progress = batch.size() < before;
			lastProgress = (progress || !closing) ? System.nanoTime() : lastProgress;
			last = settle(batch, lost, closing)
					|| System.nanoTime() - lastProgress > SHUTDOWN_PATIENCE_WITHOUT_PROGRESS.toNanos();
			boolean busy = !closing && Boolean.TRUE.equals(Guard.get("tidy the history", this.writer::tidy));
			if (!last && !busy && !(progress && (more || closing || !batch.isEmpty()))) {
				LockSupport.parkNanos(REST.toNanos());
			}
		}
		Guard.run("close " + this.thread.getName(), this.writer::close);
	}

	/** Fills a batch, and tells whether more is waiting. */
	private boolean take(List<SoapExchange> batch) {
		synchronized (this.lanes) {
			long bytes = 0;
			while (this.lanes.size() > 0 && batch.size() < BATCH_SIZE && bytes < BATCH_BYTES) {
				Lanes.Entry entry = this.lanes.oldest().take();
				batch.add(entry.exchange());
				bytes += entry.weight();
			}
			this.taken = batch.size();
			noteOldest(batch);
			return this.lanes.size() > 0;
		}
	}

	/** Counts what the writer has done, and tells whether that was the end. */
	private boolean settle(List<SoapExchange> batch, int lost, boolean closing) {
		synchronized (this.lanes) {
			if (!this.closed) {
				this.dropped += lost;
				this.taken = batch.size();
			}
			noteOldest(batch);
			return this.closed || (closing && waiting() == 0);
		}
	}

	private void noteOldest(List<SoapExchange> batch) {
		this.oldestTaken = batch.isEmpty() ? null : batch.get(0);
	}

	@Override
	public void close() {
		this.closing = true;
		LockSupport.unpark(this.thread);
		try {
			this.thread.join(SHUTDOWN_PATIENCE.toMillis());
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
		int left;
		synchronized (this.lanes) {
			left = waiting();
			this.dropped += left;
			this.closed = true;
			this.taken = 0;
			this.lanes.clear();
		}
		if (left > 0) {
			logger.warn("{} exchanges were dropped at shutdown, because {} could not write them.", left,
					this.thread.getName());
		}
	}

	/**
	 * Where the exchanges go. All its methods run on the queue's thread.
	 */
	public interface Writer {

		/**
		 * Writes exchanges, and removes from the batch those that it is done with. The
		 * rest come again.
		 * @return how many of the removed ones could not be written
		 */
		int write(List<SoapExchange> batch);

		/**
		 * Does a small piece of other work between two batches.
		 * @return whether more of it is due at once
		 */
		default boolean tidy() {
			return false;
		}

		/**
		 * Runs all of the thread's work.
		 */
		default void surround(Runnable work) {
			work.run();
		}

		void close() throws IOException;

	}

	private static final class WriterThread extends Thread {

		WriterThread(Runnable work, String name) {
			super(null, work, name, 0, false);
			setDaemon(true);
		}

	}

}
