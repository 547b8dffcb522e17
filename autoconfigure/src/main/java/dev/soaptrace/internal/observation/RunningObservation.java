package dev.soaptrace.internal.observation;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.internal.failure.Guard;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;

/**
 * A started observation. Whatever its handlers throw, the thread is left clean and the
 * span ends.
 */
public final class RunningObservation {

	private final Observation observation;

	private final TracedContext context;

	private final ObservationRegistry registry;

	private Observation.@Nullable Scope scope;

	private Observation.@Nullable Scope outerScope;

	RunningObservation(Observation observation, TracedContext context, ObservationRegistry registry) {
		this.observation = observation;
		this.context = context;
		this.registry = registry;
	}

	public void enterThread() {
		this.outerScope = this.registry.getCurrentObservationScope();
		try {
			this.scope = this.observation.openScope();
		}
		catch (Throwable ex) {
			Guard.report("open the scope of an observation", ex);
			// The scope is current before the handlers hear of it.
			Observation.Scope current = this.registry.getCurrentObservationScope();
			this.scope = (current != this.outerScope) ? current : null;
		}
	}

	public void leaveThread() {
		Observation.Scope open = this.scope;
		this.scope = null;
		if (open == null) {
			return;
		}
		// A scope that we opened inside the template's own is closed after it. That has
		// put
		// the right scope back already, and closing ours must not revive the template's.
		Observation.Scope current = this.registry.getCurrentObservationScope();
		Observation.Scope next = isWithin(current, open) ? this.outerScope : current;
		try {
			open.close();
			if (next == this.outerScope) {
				return;
			}
		}
		catch (Throwable ex) {
			Guard.report("close the scope of an observation", ex);
			Guard.run("close the scope of a span", this.context::closeSpanScope);
		}
		this.registry.setCurrentObservationScope(next);
	}

	private static boolean isWithin(Observation.@Nullable Scope inner, Observation.Scope outer) {
		while (inner != null && inner != outer) {
			inner = inner.getPreviousObservationScope();
		}
		return inner != null;
	}

	/**
	 * Stops the observation.
	 * @param exchange the finished exchange
	 * @param exceptionType the class of what was thrown
	 * @param masked what was thrown, safe to show
	 */
	public void stop(SoapExchange exchange, @Nullable Class<? extends Throwable> exceptionType,
			@Nullable Throwable masked) {
		this.context.finish(exchange, exceptionType);
		if (exchange.failed()) {
			Guard.run("mark an observation as failed",
					() -> this.observation.error((masked != null) ? masked : new SoapExchangeFailure(exchange)));
		}
		Guard.run("stop an observation", this.observation::stop);
		Guard.run("end a span", this.context::releaseSpan);
	}

	/**
	 * Marks the span of an exchange that failed without an exception.
	 */
	private static final class SoapExchangeFailure extends RuntimeException {

		private static final long serialVersionUID = 1L;

		SoapExchangeFailure(SoapExchange exchange) {
			super(describe(exchange), null, false, false);
		}

		private static @Nullable String describe(SoapExchange exchange) {
			if (exchange.fault() != null) {
				return exchange.fault().reason();
			}
			return (exchange.error() != null) ? exchange.error().message() : null;
		}

	}

}
