package dev.soaptrace.jaxws.benchmark;

import java.lang.management.ManagementFactory;
import java.util.List;

import com.sun.management.ThreadMXBean;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.jaxws.benchmark.CxfCalls.Addition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Holds what a call allocates to a budget, so that cost does not creep. The budgets allow
 * for code that is not compiled yet.
 */
class CxfAllocationTests {

	@ParameterizedTest
	@EnumSource(Side.class)
	void costDoesNotGrowWithTheMessage(Side side) throws Exception {
		ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
		try (CxfCalls calls = new CxfCalls()) {
			List<long[]> small = CxfBenchmark.run(calls.of(side, 1_000), 200, threads::getCurrentThreadAllocatedBytes);
			List<long[]> large = CxfBenchmark.run(calls.of(side, 100_000), 40, threads::getCurrentThreadAllocatedBytes);
			assertThat(CxfBenchmark.median(small, Addition.DEFAULTS, Addition.NOTHING)).isLessThan(15_000);
			assertThat(CxfBenchmark.median(small, Addition.CAPTURE, Addition.DEFAULTS)).isLessThan(24_000);
			assertThat(CxfBenchmark.median(large, Addition.DEFAULTS, Addition.NOTHING)).isLessThan(34_000);
			assertThat(CxfBenchmark.median(large, Addition.CAPTURE, Addition.DEFAULTS)).isLessThan(180_000);
			calls.verify(side, 240);
		}
	}

}
