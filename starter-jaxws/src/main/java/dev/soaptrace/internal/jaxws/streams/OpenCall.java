package dev.soaptrace.internal.jaxws.streams;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;

import dev.soaptrace.internal.call.Call;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.jaxws.owners.JaxWs;
import dev.soaptrace.internal.recording.Ending;
import org.jspecify.annotations.Nullable;

/**
 * A call that may pass from thread to thread. It ends once, and has a deadline whenever
 * no thread is running it.
 *
 * @param <C> its side
 */
public abstract class OpenCall<C extends Call> {

	/** How long a call may wait that has no time-outs of its own. */
	private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

	protected final JaxWs owner;

	protected final C call;

	private final AtomicBoolean ended = new AtomicBoolean();

	private volatile @Nullable Consumer<Ending> waiting;

	protected OpenCall(JaxWs owner, C call) {
		this.owner = owner;
		this.call = call;
	}

	/**
	 * The stack has put the call aside.
	 * @param millis how long it may take at most, or 0 if nothing bounds it
	 */
	protected final void await(long millis) {
		stopWaiting();
		Consumer<Ending> deadline = this::end;
		this.waiting = deadline;

		Guard.run("set a deadline",
				() -> this.owner.deadlines().await(deadline, (millis > 0) ? Duration.ofMillis(millis) : LONGEST_WAIT));
		if (isEnded()) {
			stopWaiting();
		}
	}

	protected final void stopWaiting() {
		Consumer<Ending> deadline = this.waiting;
		if (deadline != null) {
			this.owner.deadlines().cancel(deadline);
		}
	}

	protected final boolean isEnded() {
		return this.ended.get();
	}

	public final void end() {
		end(null);
	}

	/**
	 * Ends the call, unless it has ended.
	 * @param how what to record if nothing else has gone wrong
	 */
	public final void end(@Nullable Ending how) {
		if (this.ended.compareAndSet(false, true)) {
			stopWaiting();
			if (how != null) {
				this.call.aborted(how);
			}
			Guard.run("end a call", this::gather);
			finish();
		}
	}

	/**
	 * Tells the core what is known only at the end.
	 */
	protected abstract void gather();

	protected abstract void finish();

	/**
	 * An exception and its causes, which may form a ring.
	 */
	protected static Stream<Throwable> causesOf(Throwable thrown) {
		return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause).limit(10);
	}

	/**
	 * Says that a message has passed where we could not copy it.
	 */
	protected final void warnOfUnseenBytes() {
		this.call.requestUnseen();
		this.owner.gaps()
			.warn("A JAX-WS transport did not pass its messages as bytes. So they are not captured or searched, and the reasons of "
					+ "their faults are hidden, since they may repeat a secret. Let it send bytes, not text or objects.");
	}

}
