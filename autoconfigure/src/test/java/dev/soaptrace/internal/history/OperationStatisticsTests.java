package dev.soaptrace.internal.history;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Random;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class OperationStatisticsTests {

	final OperationStatistics statistics = new OperationStatistics((name) -> name.getLocalPart().equals("Declared"),
			Clock.systemUTC());

	static SoapExchange.Builder call(Side side, String operation) {
		return SoapExchange.builder("id", Instant.EPOCH, side).operation(operation);
	}

	@Test
	void percentilesAreWithinFourPercentAtEveryScale() {
		Random random = new Random(7);
		for (long scale : new long[] { 100, 10_000, 60_000_000 }) {
			Latencies latencies = new Latencies();
			long[] micros = random.longs(1000, scale, scale * 20).sorted().toArray();
			Arrays.stream(micros).forEach((value) -> latencies.add(Duration.ofNanos(value * 1000)));
			for (int percent : new int[] { 50, 95, 99 }) {
				assertThat(latencies.percentile(percent).toNanos() / 1000).isCloseTo(micros[percent * 10 - 1],
						org.assertj.core.data.Percentage.withPercentage(4));
			}
		}
	}

	@Test
	void madeUpOperationsShareOneRowAndLeaveRoomForRealOnes() {
		for (int i = 0; i < 300; i++) {
			this.statistics.onExchange(call(Side.SERVER, "MadeUp" + i).build());
			this.statistics.onExchange(call(Side.CLIENT, "Own" + i).build());
		}
		this.statistics.onExchange(call(Side.SERVER, "Declared").build());
		assertThat(this.statistics.report(null).operations()).hasSize(203)
			.filteredOn((row) -> !row.key().operation().startsWith("Own"))
			.extracting((row) -> row.key().side() + " " + row.key().operation() + " " + row.figures().calls())
			.containsExactly("CLIENT _OTHER 100", "SERVER Declared 1", "SERVER _OTHER 300");
	}

}
