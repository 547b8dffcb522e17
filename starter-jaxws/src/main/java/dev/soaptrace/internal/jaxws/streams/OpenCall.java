package dev.soaptrace.internal.jaxws.streams;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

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
	 * @param timeouts the sum of those that apply, in milliseconds, or 0 if they do not
	 * bound it
	 */
	protected final void await(long timeouts) {
		stopWaiting();
		Consumer<Ending> deadline = this::end;
		this.waiting = deadline;
		// As much again, for the stack's queues.
		Guard.run("set a deadline", () -> this.owner.deadlines()
			.await(deadline,
					(timeouts > 0) ? Duration.ofMillis(2 * Math.min(timeouts, Integer.MAX_VALUE)) : LONGEST_WAIT));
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
	 * Says that a message has passed where we could not copy it.
	 */
	protected final void warnOfUnseenBytes() {
		this.owner.gaps()
			.warn("A JAX-WS transport did not pass its messages as bytes. They are not captured or searched, and a secret in them is not "
					+ "recognised where a fault repeats it. Send bytes, or set soaptrace.masking.reasons to hide.");
	}

}
