package dev.soaptrace.internal.recording;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.failure.MaskedException;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.observation.Observer;
import dev.soaptrace.internal.observation.RunningObservation;
import dev.soaptrace.internal.observation.TracedContext;
import org.jspecify.annotations.Nullable;

/**
 * An exchange that is under way, on either side. It is observed at most once, and ends
 * exactly once. No method throws.
 */
public final class OpenExchange {

	private final UnmaskedExchange unmasked;

	private final Observer observer;

	private final Consumer<SoapExchange> listeners;

	private final TracedContext context;

	private final Wire wire = new Wire();

	private Exclusions exclusions;

	private @Nullable RunningObservation observation;

	private @Nullable ThreadScope scope;

	private boolean ended;

	OpenExchange(UnmaskedExchange unmasked, Observer observer, Exclusions exclusions,
			Consumer<SoapExchange> listeners) {
		this.unmasked = unmasked;
		this.observer = observer;
		this.exclusions = exclusions;
		this.listeners = listeners;
		this.context = new TracedContext(unmasked.side(), unmasked.timestamp());
	}

	public UnmaskedExchange unmasked() {
		return this.unmasked;
	}

	public TracedContext context() {
		return this.context;
	}

	public Wire wire() {
		return this.wire;
	}

	public void address(@Nullable String uri, @Nullable String scheme) {
		String protocol = (scheme != null) ? Texts.cut(scheme.toLowerCase(Locale.ROOT), Texts.NAME) : null;
		this.unmasked.address(uri, protocol);
		if (protocol != null) {
			this.context.protocol(protocol);
		}
	}

	/**
	 * Names the party that a client calls.
	 */
	public void partner(String name) {
		String partner = Texts.cut(Texts.oneLine(name), Texts.NAME);
		this.unmasked.partner(partner);
		this.context.partner(partner);
	}

	/**
	 * Starts the observation before the request exists. An observation cannot be taken
	 * back, so this does nothing where an exclusion or a predicate needs the operation.
	 */
	public void observeEarly() {
		if (this.observation == null && !this.exclusions.any()) {
			this.observation = this.observer.startUnnamed(this.context, this.unmasked.stopwatch().start());
		}
	}

	/**
	 * Starts the observation, as of the exchange's beginning, unless it runs or the
	 * request is, or may turn out to be, excluded.
	 */
	public void observe() {
		MessageFacts request = this.unmasked.facts();
		boolean undecided = this.exclusions.any() && request.operation() == null && request.encrypted();
		if (!this.ended && !undecided && !this.exclusions.match(this.unmasked)) {
			running();
		}
	}

	private RunningObservation running() {
		if (this.observation == null) {
			this.observation = this.observer.start(this.context, this.unmasked.stopwatch().start());
		}
		return this.observation;
	}

	/**
	 * Records the exchange whatever its request calls itself.
	 */
	public void neverExclude() {
		this.exclusions = new Exclusions(List.of(), false);
	}

	/**
	 * Ends what has turned out to be no exchange, before it is observed. Headers and
	 * inspectors still work on it.
	 */
	public void discard() {
		this.ended = true;
	}

	/**
	 * Opens a scope that holds nothing yet.
	 */
	public ThreadScope openScope() {
		ThreadScope outer = innermostScope();
		// Inside a scope that holds the span, there will be nothing to take off the
		// thread.
		this.scope = new ThreadScope(outer, (outer != null && outer.holdsSpan()) ? null
				: Guard.get("read a thread's state", this.observer::threadState));
		return this.scope;
	}

	/**
	 * Makes the span current until the innermost scope closes. Without a scope on this
	 * thread nobody would take the span off again, so then nothing happens.
	 */
	public void makeSpanCurrent() {
		ThreadScope innermost = innermostScope();
		if (this.observation != null && innermost != null && !innermost.holdsSpan()) {
			innermost.hold(this.observation);
		}
	}

	/**
	 * Whether a scope is open on this thread.
	 */
	public boolean isInScope() {
		return innermostScope() != null;
	}

	private @Nullable ThreadScope innermostScope() {
		return (this.scope != null) ? this.scope.innermostOpen() : null;
	}

	public void end(Verdict verdict) {
		if (this.ended) {
			return;
		}
		this.ended = true;
		if (this.observation == null && this.exclusions.match(this.unmasked)) {
			return;
		}
		RunningObservation running = running();
		SoapExchange exchange = this.unmasked.finish(verdict, this.context.ids());
		Throwable thrown = verdict.thrown();
		running.stop(exchange, (thrown != null) ? thrown.getClass() : null, (thrown != null)
				? Guard.get("mask an exception", () -> MaskedException.of(thrown, this.unmasked::sentence)) : null);
		Guard.run("find the listeners", () -> this.listeners.accept(exchange));
	}

}
