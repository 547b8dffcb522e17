package dev.soaptrace.internal.springws.client;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.springws.SpringWsInternals;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.http.HttpUrlConnection;
import org.springframework.ws.transport.http.JdkHttpClientConnection;

/**
 * Reads the body of an HTTP error, such as a proxy's page, which the template ignores.
 * Most HTTP clients drain it on closing anyway. The two of the JDK do not, so for them it
 * is read on another thread, and the call does not wait long for a page that stalls.
 */
final class ErrorPages {

	private static final long PATIENCE_MILLIS = 250;

	/** A page of unknown length is counted up to here. */
	private static final long MAX_COUNTED = 1024 * 1024;

	private static final Semaphore readers = new Semaphore(8);

	private static final Executor threads = new ThreadPoolExecutor(0, Integer.MAX_VALUE, 5, TimeUnit.SECONDS,
			new SynchronousQueue<>(), (task) -> {
				Thread thread = new Thread(null, task, "soaptrace-error-page", 0, false);
				thread.setDaemon(true);
				return thread;
			});

	private ErrorPages() {
	}

	/**
	 * Copies a page.
	 * @return whether the read has ended
	 */
	static boolean copy(WebServiceConnection connection, ByteSink sink, int maxSize) {
		Page page = new Page(sink, Math.max(MAX_COUNTED, maxSize));
		if (!(connection instanceof HttpUrlConnection || connection instanceof JdkHttpClientConnection)) {
			page.read(connection);
			return true;
		}
		if (!readers.tryAcquire()) {
			return true;
		}
		try {
			CompletableFuture.runAsync(() -> page.read(connection), threads)
				.whenComplete((result, failure) -> readers.release())
				.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
			return true;
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			return false;
		}
		catch (ExecutionException | TimeoutException ex) {
			return false;
		}
		finally {
			page.abandon();
		}
	}

	/**
	 * Closes a connection that is still being read, without holding up the call.
	 */
	static void closeLater(Guard.Work close) {
		threads.execute(() -> Guard.run("close a connection", close));
	}

	/**
	 * A page being read. Its lock is shared by one call and its reader only.
	 */
	private static final class Page {

		private final long limit;

		private @Nullable ByteSink sink;

		Page(ByteSink sink, long limit) {
			this.sink = sink;
			this.limit = limit;
		}

		void read(WebServiceConnection connection) {
			try {
				InputStream in = (InputStream) SpringWsInternals.RAW_RESPONSE.call(connection);
				byte[] buffer = new byte[4096];
				long total = 0;
				int count = 0;
				while (in != null && count >= 0 && total <= this.limit) {
					count = in.read(buffer);
					total += count;
					if (!pass(buffer, count)) {
						return;
					}
				}
			}
			catch (IOException | RuntimeException ex) {
				// There is no body, or it broke off: the record shows what arrived.
			}
		}

		private synchronized boolean pass(byte[] buffer, int count) {
			if (this.sink != null && count < 0) {
				this.sink.complete();
			}
			else if (this.sink != null) {
				this.sink.write(buffer, 0, count);
			}
			return this.sink != null;
		}

		synchronized void abandon() {
			this.sink = null;
		}

	}

}
