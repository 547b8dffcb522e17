package dev.soaptrace.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.history.ExchangeQueue;
import dev.soaptrace.internal.recording.Texts;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.FileProperties;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Writes exchanges as JSON Lines on a thread of its own. When the disk falls behind,
 * exchanges are dropped and counted, and no call waits.
 */
public final class ExchangeFile implements SoapExchangeListener, AutoCloseable {

	/** Raise it, and teach the viewer the old one, when a field changes its meaning. */
	private static final int FORMAT_VERSION = 1;

	private static final long MAX_QUEUED_BYTES = 16L * 1024 * 1024;

	private final ExchangeQueue queue;

	ExchangeFile(Lines lines) {
		this.queue = new ExchangeQueue("soaptrace-file", MAX_QUEUED_BYTES, new LineWriter(lines));
		this.queue.start();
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
		return this.queue.dropped();
	}

	@Override
	public void onExchange(SoapExchange exchange) {
		this.queue.add(exchange);
	}

	@Override
	public void close() {
		this.queue.close();
	}

	/**
	 * Where the lines go.
	 */
	interface Lines extends Closeable {

		void append(byte[] line) throws IOException;

	}

	private record LineWriter(Lines lines) implements ExchangeQueue.Writer {

		@Override
		public int write(List<SoapExchange> batch) {
			int lost = 0;
			for (SoapExchange exchange : batch) {
				try {
					String json = new JsonObject().put("formatVersion", FORMAT_VERSION)
						.putAll(ExchangeJson.whole(exchange).toMap())
						.toJson();
					this.lines.append((json + "\n").getBytes(StandardCharsets.UTF_8));
				}
				catch (Throwable ex) {
					lost++;
					Guard.report("write an exchange to its file", ex, Texts::oneLine);
				}
			}
			batch.clear();
			return lost;
		}

		@Override
		public void close() throws IOException {
			this.lines.close();
		}

	}

}
