package dev.soaptrace.internal.recording;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

import dev.soaptrace.internal.settings.MessagesProperties.Capture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Which exchanges are captured now: as configured, or as changed for a limited time.
 */
public final class CaptureSwitch {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	/** The longest that a change can last. */
	public static final Duration LONGEST_CHANGE = Duration.ofHours(24);

	private final State configured;

	private final boolean changeable;

	private final Clock clock;

	private final AtomicReference<State> state;

	public CaptureSwitch(Capture configured, boolean changeable, Clock clock) {
		this.changeable = changeable;
		this.configured = new State(configured, null);
		this.clock = clock;
		this.state = new AtomicReference<>(this.configured);
	}

	public State current() {
		State current = Objects.requireNonNull(this.state.get());
		if (current.until() == null || this.clock.instant().isBefore(current.until())) {
			return current;
		}
		if (this.state.compareAndSet(current, this.configured)) {
			logger.info("Capture of SOAP messages went back to {} at {}", this.configured.mode(), current.until());
		}
		return this.configured;
	}

	public boolean isChangeable() {
		return this.changeable;
	}

	/**
	 * Changes the mode until a given time. A change that has run out ends the one before
	 * it all the same.
	 */
	public void change(Capture mode, Instant until, String user) {
		Instant now = this.clock.instant();
		State changed = new State(mode, Collections.min(List.of(until, now.plus(LONGEST_CHANGE))));
		State before = this.state.getAndSet(until.isAfter(now) ? changed : this.configured);
		if (until.isAfter(now) && !changed.equals(before)) {
			logger.warn("Capture of SOAP messages was set to {} until {} by {}", mode, changed.until(),
					Texts.oneLine(user));
		}
	}

	/**
	 * A setting of the switch.
	 *
	 * @param mode the exchanges that are captured
	 * @param until when a change at run time ends
	 */
	public record State(Capture mode, @Nullable Instant until) {
	}

}
