package dev.soaptrace.internal.observation;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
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

/**
 * Starts the observations of exchanges.
 */
public final class Observer {

	private final ObservationRegistry registry;

	private final Map<Side, SoapObservationConvention> conventions = new EnumMap<>(Side.class);

	public Observer(ObservationRegistry registry, List<ObservationConvention<?>> candidates) {
		this.registry = registry;
		SoapObservationConvention standard = new DefaultSoapObservationConvention();
		for (Side side : Side.values()) {
			this.conventions.put(side, new FallbackConvention(side, choose(side, candidates, standard), standard));
		}
	}

	@SuppressWarnings("unchecked")
	private static ObservationConvention<SoapObservationContext> choose(Side side,
			List<ObservationConvention<?>> candidates, SoapObservationConvention standard) {
		for (ObservationConvention<?> candidate : candidates) {
			if ((candidate instanceof SoapObservationConvention || candidate instanceof GlobalObservationConvention)
					&& Boolean.TRUE.equals(Guard.get("use the application's observation convention",
							() -> candidate.supportsContext(new TracedContext(side))))) {
				return (ObservationConvention<SoapObservationContext>) candidate;
			}
		}
		return standard;
	}

	private RunningObservation start(TracedContext context) {
		Observation observation = Observation.NOOP;
		try {
			observation = Observation.createNotStarted(Objects.requireNonNull(this.conventions.get(context.getSide())),
					() -> context, this.registry);
			observation.start();
		}
		catch (Throwable ex) {
			Guard.report("start an observation", ex);
		}
		return new RunningObservation(observation, context, this.registry);
	}

	/**
	 * Starts an observation whose span and timer count from an earlier moment.
	 */
	public RunningObservation startAt(TracedContext context, Instant time, long nanoTime) {
		context.backdateTo(time);
		RunningObservation observation = start(context);
		if (Timers.PRESENT) {
			Timers.Backdating.apply(context, nanoTime);
		}
		return observation;
	}

}
