package dev.soaptrace.internal.jaxws.owners;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

import dev.soaptrace.internal.recording.Ending;

import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * Ends the calls that no thread is running, if their stack never calls back. Its thread
 * exists only while some wait.
 */
public final class Deadlines {

	private final ScheduledThreadPoolExecutor timer;

	private final Map<Consumer<Ending>, Future<?>> waiting = new ConcurrentHashMap<>();

	private volatile boolean closed;

	Deadlines() {
		CustomizableThreadFactory threads = new CustomizableThreadFactory("soaptrace-deadlines-");
		threads.setDaemon(true);
		this.timer = new ScheduledThreadPoolExecutor(1, threads);
		this.timer.setRemoveOnCancelPolicy(true);
		this.timer.setKeepAliveTime(5, TimeUnit.SECONDS);
		this.timer.allowCoreThreadTimeOut(true);
	}

	/**
	 * Tells a call how it ends, once the time has passed or the application stops.
	 */
	public void await(Consumer<Ending> call, Duration limit) {
		// A later call comes from a bean that is being destroyed, and must not hold the
		// context.
		if (!this.closed) {
			this.waiting
				.computeIfAbsent(call,
						(key) -> this.timer
							.schedule(
									() -> end(call,
											Ending.error("ReplyTimeout",
													"The SOAP stack did not tell within " + limit
															+ " how the call ended")),
									limit.toMillis(), TimeUnit.MILLISECONDS));
		}
	}

	/**
	 * Takes a call off the list.
	 * @return whether it was on it
	 */
	public boolean cancel(Consumer<Ending> call) {
		Future<?> deadline = this.waiting.remove(call);
		if (deadline != null) {
			deadline.cancel(false);
		}
		return deadline != null;
	}

	private void end(Consumer<Ending> call, Ending how) {
		if (cancel(call)) {
			call.accept(how);
		}
	}

	void open() {
		this.closed = false;
	}

	void close() {
		this.closed = true;
		this.waiting.keySet()
			.forEach((call) -> end(call, Ending.error("Shutdown", "The application stopped before the call ended")));
	}

}
