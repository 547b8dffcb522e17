package dev.soaptrace.internal.observation;

import io.micrometer.core.instrument.Clock;
import io.micrometer.core.instrument.Timer;
import io.micrometer.observation.Observation;

import org.springframework.util.ClassUtils;

/**
 * Moves the start of an observation's timer back, where there are metrics.
 */
final class Timers {

	static final boolean PRESENT = ClassUtils.isPresent("io.micrometer.core.instrument.Timer",
			Timers.class.getClassLoader());

	private Timers() {
	}

	/**
	 * A clock whose first reading, which starts the sample, lies in the past.
	 */
	static final class Backdating implements Clock {

		private final long start;

		private boolean started;

		private Backdating(long start) {
			this.start = start;
		}

		static void apply(Observation.Context context, long nanoTime) {
			if (context.containsKey(Timer.Sample.class)) {
				context.put(Timer.Sample.class, Timer.start(new Backdating(nanoTime)));
			}
		}

		@Override
		public long monotonicTime() {
			if (this.started) {
				return System.nanoTime();
			}
			this.started = true;
			return this.start;
		}

		@Override
		public long wallTime() {
			return System.currentTimeMillis();
		}

	}

}
