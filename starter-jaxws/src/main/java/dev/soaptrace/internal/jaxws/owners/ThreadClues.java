package dev.soaptrace.internal.jaxws.owners;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;

/**
 * Tells which application the current thread works for.
 */
final class ThreadClues {

	private static final StackWalker stack = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

	private ThreadClues() {
	}

	/**
	 * The one that it is starting, or whose observation it has open.
	 */
	static @Nullable Application plainAmong(List<Application> candidates) {
		for (Application application : candidates) {
			if (application.isStartingOnThisThread()) {
				return application;
			}
		}
		// All registries share one thread-local.
		Observation.Scope scope = ObservationRegistry.NOOP.getCurrentObservationScope();
		ObservationRegistry registry = (scope != null) ? scope.getCurrentObservation().getObservationRegistry() : null;
		return (registry != null && !registry.isNoop()) ? only(candidates, (one) -> one.observesWith(registry)) : null;
	}

	/**
	 * The same, or else the one whose bean it runs.
	 */
	static @Nullable Application among(List<Application> candidates) {
		Application plain = plainAmong(candidates);
		if (plain != null || candidates.size() < 2) {
			return plain;
		}
		return stack
			.walk((frames) -> frames.map(StackWalker.StackFrame::getDeclaringClass)
				.distinct()
				.flatMap((type) -> Stream.ofNullable(only(candidates, (one) -> one.hasBeanOf(type))))
				.findFirst())
			.orElse(null);
	}

	private static @Nullable Application only(List<Application> candidates, Predicate<Application> test) {
		List<Application> passing = candidates.stream().filter(test).toList();
		return (passing.size() == 1) ? passing.get(0) : null;
	}

}
