package dev.soaptrace.internal.call;

import java.util.ArrayDeque;
import java.util.Deque;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.observation.RunningObservation;
import dev.soaptrace.internal.observation.ThreadState;
import org.jspecify.annotations.Nullable;

/**
 * What an exchange has put on a thread. The frame that opens a scope closes it. That also
 * closes the scopes that are still open inside it, and leaves the thread as it was.
 */
public final class ThreadScope implements AutoCloseable {

	private final Thread thread = Thread.currentThread();

	private final @Nullable ThreadScope outer;

	private final @Nullable ThreadState before;

	private final Deque<Guard.Work> closers = new ArrayDeque<>(4);

	private boolean holdsSpan;

	private boolean hasHeldSpan;

	private boolean closed;

	ThreadScope(@Nullable ThreadScope outer, @Nullable ThreadState before) {
		this.outer = outer;
		this.before = before;
		if (outer != null) {
			outer.onClose(this::close);
		}
	}

	/**
	 * The innermost of this scope and those around it that is open on this thread.
	 */
	@Nullable ThreadScope innermostOpen() {
		if (this.thread != Thread.currentThread()) {
			return null;
		}
		if (!this.closed) {
			return this;
		}
		return (this.outer != null) ? this.outer.innermostOpen() : null;
	}

	boolean holdsSpan() {
		return this.holdsSpan || (this.outer != null && this.outer.holdsSpan());
	}

	void hold(RunningObservation observation) {
		this.holdsSpan = true;
		for (ThreadScope scope = this; scope != null; scope = scope.outer) {
			scope.hasHeldSpan = true;
		}
		onClose(observation.openScope()::close);
	}

	public void onClose(Guard.Work closer) {
		this.closers.push(closer);
	}

	@Override
	public void close() {
		if (innermostOpen() != this) {
			return;
		}
		this.closed = true;
		while (!this.closers.isEmpty()) {
			Guard.run("close the scope of an observation", this.closers.pop());
		}
		if (this.hasHeldSpan && this.before != null) {
			Guard.run("clean a thread", this.before::restore);
		}
	}

}
