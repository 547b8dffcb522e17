package dev.soaptrace.internal.recording;

import java.util.List;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.failure.MaskedException;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.observation.RunningObservation;
import dev.soaptrace.internal.observation.TracedContext;
import org.jspecify.annotations.Nullable;

/**
 * The life of one exchange: it is observed at most once, and ends exactly once. No method
 * throws.
 */
public final class Recording {

	private final Recorder recorder;

	private final ExchangeDraft draft;

	private final TracedContext context;

	private @Nullable RunningObservation observation;

	private Exclusions exclusions;

	private boolean ended;

	Recording(Recorder recorder, ExchangeDraft draft) {
		this.recorder = recorder;
		this.draft = draft;
		this.exclusions = recorder.exclusions();
		this.context = new TracedContext(draft.side());
	}

	public ExchangeDraft draft() {
		return this.draft;
	}

	public TracedContext context() {
		return this.context;
	}

	/**
	 * Starts the observation before the request exists. An observation cannot be taken
	 * back, so with exclusions it waits for {@link #observe}.
	 */
	public void observeUnlessExcludable() {
		if (!this.exclusions.any()) {
			observe(true);
		}
	}

	/**
	 * Starts the observation, as of the exchange's beginning, unless it runs or the
	 * request is, or may turn out to be, excluded.
	 * @param onThread whether to make it current; if so, {@link #leaveThread} must follow
	 */
	public void observe(boolean onThread) {
		MessageFacts request = this.draft.facts();
		boolean undecided = this.exclusions.any() && request.operation() == null && request.encrypted();
		if (this.observation == null && !undecided && !this.exclusions.match(request)) {
			this.observation = startLate();
			if (onThread) {
				this.observation.enterThread();
			}
		}
	}

	/**
	 * Records the exchange whatever its request calls itself.
	 */
	public void neverExclude() {
		this.exclusions = new Exclusions(List.of(), false);
	}

	private RunningObservation startLate() {
		return this.recorder.observer().startAt(this.context, this.draft.timestamp(), this.draft.stopwatch().start());
	}

	public void leaveThread() {
		if (this.observation != null) {
			this.observation.leaveThread();
		}
	}

	public void end(Verdict verdict) {
		if (this.ended) {
			return;
		}
		this.ended = true;
		if (this.observation == null && this.exclusions.match(this.draft.facts())) {
			return;
		}
		RunningObservation running = (this.observation != null) ? this.observation : startLate();
		SoapExchange exchange = this.draft.finish(verdict, this.context.ids());
		Throwable thrown = verdict.thrown();
		running.stop(exchange, (thrown != null) ? thrown.getClass() : null, (thrown != null)
				? Guard.get("mask an exception", () -> MaskedException.of(thrown, this.draft::sentence)) : null);
		// Only now, or the metrics handler would open the span's scope a second time.
		leaveThread();
		Guard.run("find the listeners", () -> this.recorder.publish(exchange));
	}

}
