package dev.soaptrace.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.history.Weight;
import dev.soaptrace.internal.recording.Texts;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.FileProperties;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.json.JsonWriter;
import org.springframework.util.StringUtils;

/**
 * Writes exchanges as JSON Lines on a thread of its own. When the disk falls behind,
 * exchanges are dropped and counted, and no call waits.
 */
public final class ExchangeFile implements SoapExchangeListener, AutoCloseable {

	/** Raise it, and teach the viewer the old one, when a field changes its meaning. */
	private static final int FORMAT_VERSION = 1;

	private static final long MAX_QUEUED_BYTES = 16L * 1024 * 1024;

	private static final Duration SHUTDOWN_PATIENCE = Duration.ofSeconds(10);

	private final Lines lines;

	private final Queue<SoapExchange> queue = new ConcurrentLinkedQueue<>();

	private final AtomicLong queuedBytes = new AtomicLong();

	private final LongAdder dropped = new LongAdder();

	private final Thread writer;

	private volatile boolean closing;

	ExchangeFile(Lines lines) {
		this.lines = lines;
		this.writer = new Thread(this::writeUntilClosed, "soaptrace-file");
		this.writer.setDaemon(true);
		this.writer.start();
	}

	/**
	 * Opens the configured file, so that a path that cannot work stops the start.
	 * @return the file, or {@code null} if none is configured
	 */
	public static @Nullable ExchangeFile open(FileProperties properties) {
		if (!StringUtils.hasText(properties.path())) {
			return null;
		}
		try {
			RollingFile file = new RollingFile(Path.of(properties.path()), properties.maxSize().toBytes());
			file.open();
			return new ExchangeFile(file);
		}
		catch (IOException | InvalidPathException ex) {
			throw new BadPropertyException("soaptrace.file.path", "the file cannot be written: " + ex);
		}
	}

	public long dropped() {
		return this.dropped.sum();
	}

	@Override
	public void onExchange(SoapExchange exchange) {
		long weight = Weight.of(exchange);
		long before = this.queuedBytes.getAndAdd(weight);
		if (this.closing || (before > 0 && before + weight > MAX_QUEUED_BYTES)) {
			this.queuedBytes.addAndGet(-weight);
			this.dropped.increment();
			return;
		}
		this.queue.add(exchange);
		if (before == 0) {
			LockSupport.unpark(this.writer);
		}
	}

	private void writeUntilClosed() {
		while (!this.closing || !this.queue.isEmpty()) {
			SoapExchange exchange = this.queue.poll();
			if (exchange != null) {
				write(exchange);
				this.queuedBytes.addAndGet(-Weight.of(exchange));
			}
			else {
				LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
			}
		}
		Guard.run("close the file of exchanges", this.lines::close);
	}

	private void write(SoapExchange exchange) {
		try {
			Map<String, Object> json = new JsonObject().put("formatVersion", FORMAT_VERSION)
				.putAll(ExchangeJson.whole(exchange).toMap())
				.toMap();
			this.lines.append((JsonWriter.standard().writeToString(json) + "\n").getBytes(StandardCharsets.UTF_8));
		}
		catch (Throwable ex) {
			this.dropped.increment();
			Guard.report("write an exchange to its file", ex, Texts::oneLine);
		}
	}

	@Override
	public void close() {
		this.closing = true;
		LockSupport.unpark(this.writer);
		try {
			this.writer.join(SHUTDOWN_PATIENCE.toMillis());
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
	}

	/**
	 * Where the lines go.
	 */
	interface Lines extends Closeable {

		void append(byte[] line) throws IOException;

	}

}
