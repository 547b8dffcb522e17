package dev.soaptrace.internal.recording;

import java.time.Clock;
import java.time.Instant;

import dev.soaptrace.internal.settings.MessagesProperties.Capture;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class CaptureSwitchTests {

	@Test
	void changeRevertsByItself() {
		Clock clock = org.mockito.Mockito.mock(Clock.class);
		org.mockito.Mockito.when(clock.instant())
			.thenReturn(Instant.EPOCH, Instant.ofEpochSecond(599), Instant.ofEpochSecond(600));
		CaptureSwitch capture = new CaptureSwitch(Capture.FAILURES, true, clock);
		capture.change(Capture.ALL, Instant.ofEpochSecond(600), "operator");
		assertThat(capture.current()).isEqualTo(new CaptureSwitch.State(Capture.ALL, Instant.ofEpochSecond(600)));
		assertThat(capture.current()).isEqualTo(new CaptureSwitch.State(Capture.FAILURES, null));
	}

	@Test
	void changeThatHasRunOutEndsTheOneBeforeIt() {
		CaptureSwitch capture = new CaptureSwitch(Capture.FAILURES, true, Clock.systemUTC());
		capture.change(Capture.ALL, Instant.now().plusSeconds(3600), "operator");
		capture.change(Capture.NONE, Instant.EPOCH, "operator");
		assertThat(capture.current()).isEqualTo(new CaptureSwitch.State(Capture.FAILURES, null));
	}

}
