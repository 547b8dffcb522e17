package dev.soaptrace.internal.recording;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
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

	private final State configured;

	private final Clock clock;

	private final AtomicReference<State> state;

	public CaptureSwitch(Capture configured, Clock clock) {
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

	public void change(Capture mode, Duration duration, String user) {
		State changed = new State(mode, this.clock.instant().plus(duration));
		this.state.set(changed);
		logger.warn("Capture of SOAP messages was set to {} until {} by {}", mode, changed.until(),
				Texts.oneLine(user));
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
