package dev.soaptrace.internal.payload;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/**
 * Counts in how many exchanges a rule got how far. Thread-safe.
 */
final class Uses {

	private final LongAdder[] stages = Stream.generate(LongAdder::new)
		.limit(Stage.values().length)
		.toArray(LongAdder[]::new);

	void add(Stage reached) {
		this.stages[reached.ordinal()].increment();
	}

	/**
	 * How often it got at least to a stage.
	 */
	long at(Stage stage) {
		return Arrays.stream(this.stages, stage.ordinal(), this.stages.length).mapToLong(LongAdder::sum).sum();
	}

	/**
	 * How far a rule gets in one exchange.
	 */
	enum Stage {

		/** It applied. */
		SEARCHED,

		/** Its selector named something. */
		FOUND,

		/** That was a field's value, or a refusal. */
		MATCHED,

		/** The selector of the refusal's reason named something too. */
		EXPLAINED

	}

}
