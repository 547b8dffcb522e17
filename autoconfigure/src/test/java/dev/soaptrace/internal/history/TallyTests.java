package dev.soaptrace.internal.history;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class TallyTests {

	private static final long MINUTE = 60_000;

	private static final long START = 30_000_000 * MINUTE + 30_000;

	private final Tally tally = new Tally();

	private void add(long minute, Outcome outcome, int millis) {
		this.tally.add(SoapExchange.builder("at" + minute, Instant.EPOCH, Side.CLIENT)
			.outcome(outcome)
			.duration(Duration.ofMillis(millis))
			.build(), START + minute * MINUTE);
	}

	private Figures at(long minute, Duration window) {
		return this.tally.figures(window, START + minute * MINUTE);
	}

	@Test
	void outageShowsInTheWindowAfterAMonthOfSuccess() {
		long month = 30 * 24 * 60;
		LongStream.range(0, month - 20).forEach((minute) -> add(minute, Outcome.SUCCESS, 10));
		add(month - 15, Outcome.FAULT, 2000);
		add(month, Outcome.ERROR, 2000);
		Figures recent = at(month, Duration.ofMinutes(15));
		assertThat(recent).extracting(Figures::calls, Figures::faults, Figures::errors).containsExactly(2L, 1L, 1L);
		assertThat(recent.percentiles().get("p50")).isCloseTo(Duration.ofSeconds(2), Duration.ofMillis(80));
		assertThat(recent.failuresPerMinute()).hasSize(60).endsWith(0L, 1L).element(44).isEqualTo(1L);
		assertThat(recent.callsPerMinute().stream().mapToLong(Long::longValue).sum()).isEqualTo(41);
		assertThat(at(month, Duration.ofHours(1)).calls()).isEqualTo(42);
		assertThat(at(month, null).calls()).isEqualTo(month - 18);
		assertThat(at(month, null).percentiles().get("p99")).isLessThan(Duration.ofMillis(11));
	}

	@Test
	void quietWindowHasNoPercentilesAndNoOldFailure() {
		add(0, Outcome.ERROR, 5);
		Figures recent = at(61, Duration.ofHours(1));
		assertThat(recent.calls()).isZero();
		assertThat(recent.percentiles()).isEmpty();
		assertThat(recent.lastFailure()).isNull();
		assertThat(recent.callsPerMinute()).containsOnly(0L);
		assertThat(at(61, null).lastFailure().id()).isEqualTo("at0");
	}

	@Test
	void partnersBeyondTheBoundShareARow() {
		OperationStatistics statistics = new OperationStatistics((name) -> false, Clock.systemUTC());
		IntStream.range(0, 250)
			.forEach((i) -> statistics
				.onExchange(SoapExchange.builder("id", Instant.EPOCH, Side.CLIENT).partner("p" + i).build()));
		assertThat(statistics.report(null).partners()).hasSize(201)
			.first()
			.satisfies((row) -> assertThat(row.key() + " " + row.figures().calls()).isEqualTo("_OTHER 50"));
	}

}
