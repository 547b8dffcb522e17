package dev.soaptrace.internal.observation;

import java.time.Instant;
import java.util.List;
import java.util.Objects;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.observation.DefaultSoapObservationConvention;
import dev.soaptrace.observation.SoapObservationContext;
import dev.soaptrace.observation.SoapObservationConvention;
import io.micrometer.observation.GlobalObservationConvention;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationConvention;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;

/**
 * Starts the observations of exchanges.
 */
public final class Observer {

	private final ObservationRegistry registry;

	private final CurrentSpan currentSpan;

	private final List<ObservationConvention<?>> candidates;

	private final FallbackConvention ofClient;

	private final FallbackConvention ofServer;

	public Observer(ObservationRegistry registry, List<ObservationConvention<?>> candidates, CurrentSpan currentSpan) {
		this.registry = registry;
		this.currentSpan = currentSpan;
		SoapObservationConvention standard = new DefaultSoapObservationConvention();
		this.candidates = candidates;
		this.ofClient = new FallbackConvention(Side.CLIENT, choose(Side.CLIENT, candidates, standard), standard);
		this.ofServer = new FallbackConvention(Side.SERVER, choose(Side.SERVER, candidates, standard), standard);
	}

	/**
	 * The application's conventions, for whatever they are.
	 */
	public List<ObservationConvention<?>> candidates() {
		return this.candidates;
	}

	@SuppressWarnings("unchecked")
	private static ObservationConvention<SoapObservationContext> choose(Side side,
			List<ObservationConvention<?>> candidates, SoapObservationConvention standard) {
		for (ObservationConvention<?> candidate : candidates) {
			if ((candidate instanceof SoapObservationConvention || candidate instanceof GlobalObservationConvention)
					&& Boolean.TRUE.equals(Guard.get("use the application's observation convention",
							() -> candidate.supportsContext(new TracedContext(side, Instant.now()))))) {
				return (ObservationConvention<SoapObservationContext>) candidate;
			}
		}
		return standard;
	}

	/**
	 * Starts an observation whose span and timer count from an earlier moment.
	 */
	public RunningObservation start(TracedContext context, long nanoTime) {
		Observation observation = Guard.get("start an observation", () -> create(context));
		return start(Objects.requireNonNullElse(observation, Observation.NOOP), context, nanoTime);
	}

	/**
	 * Starts an observation whose operation is not known yet.
	 * @return the observation, or {@code null} if a predicate has asked for the
	 * operation, or has failed
	 */
	public @Nullable RunningObservation startUnnamed(TracedContext context, long nanoTime) {
		Observation observation;
		context.refuseNames(true);
		try {
			observation = create(context);
		}
		catch (Throwable ex) {
			// The observation is created again once the operation is known. If the
			// failure had another cause, it is reported then.
			return null;
		}
		finally {
			context.refuseNames(false);
		}
		return start(observation, context, nanoTime);
	}

	private Observation create(TracedContext context) {
		return Observation.createNotStarted((context.getSide() == Side.CLIENT) ? this.ofClient : this.ofServer,
				() -> context, this.registry);
	}

	private static RunningObservation start(Observation observation, TracedContext context, long nanoTime) {
		Guard.run("start an observation", observation::start);
		if (Timers.PRESENT) {
			Timers.Backdating.apply(context, nanoTime);
		}
		return new RunningObservation(observation, context);
	}

	public ThreadState threadState() {
		return new ThreadState(this.registry, this.currentSpan);
	}

}
