package dev.soaptrace.benchmark;

import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import com.sun.management.ThreadMXBean;
import dev.soaptrace.exchange.Side;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Holds the bytes that a call allocates to a budget, for each row of the benchmark. Time
 * is too noisy for that, and what allocates more mostly takes longer too.
 */
class AllocationTests {

	/**
	 * Kilobytes, about a tenth above what was measured. The defaults add to a bare call,
	 * and the others to the defaults.
	 */
	private static final Map<String, Integer> BUDGETS = Map.of("DEFAULTS 1 KB", 16, "DEFAULTS 100 KB", 33,
			"CAPTURE 1 KB", 19, "CAPTURE 100 KB", 145, "FIELDS 1 KB", 17, "FIELDS 100 KB", 127, "REFUSALS 1 KB", 30,
			"REFUSALS 100 KB", 3000);

	@Test
	void callsStayWithinTheirBudgets() throws Exception {
		// Without escape analysis, the figures do not depend on what was compiled by
		// then.
		Process jvm = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
				"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m", "-cp", System.getProperty("java.class.path"),
				Measurement.class.getName())
			.redirectErrorStream(true)
			.start();
		String output = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
		System.out.println(output);
		SoftAssertions.assertSoftly((softly) -> BUDGETS.forEach((row, kilobytes) -> {
			for (Side side : Side.values()) {
				Matcher measured = Pattern.compile(side + " " + row + " adds (\\d+)").matcher(output);
				assertThat(measured.find()).as(output).isTrue();
				softly.assertThat(Integer.parseInt(measured.group(1)))
					.as("bytes of %s %s", side, row)
					.isBetween(1000, 1000 * kilobytes);
			}
		}));
	}

	static final class Measurement {

		private static final int ROUNDS = 21;

		public static void main(String[] args) throws Exception {
			try (Applications applications = new Applications()) {
				for (Side side : Side.values()) {
					for (int kilobytes : new int[] { 1, 100 }) {
						Map<Variant, Callable<Object>> calls = applications.calls(side, kilobytes * 1000);
						Map<Variant, Long> bytes = new EnumMap<>(Variant.class);
						for (Variant variant : List.of(Variant.BARE, Variant.DEFAULTS, Variant.CAPTURE, Variant.FIELDS,
								Variant.REFUSALS)) {
							bytes.put(variant, median(calls.get(variant), (kilobytes == 1) ? 10 * ROUNDS : ROUNDS));
							System.out
								.printf("%s %s %d KB adds %d%n", side, variant, kilobytes, bytes.get(variant) - bytes
									.get((variant.compareTo(Variant.DEFAULTS) > 0) ? Variant.DEFAULTS : Variant.BARE));
						}
					}
				}
			}
		}

		private static long median(Callable<Object> call, int rounds) throws Exception {
			ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
			long[] bytes = new long[rounds];
			for (int i = 0; i < rounds; i++) {
				long before = threads.getCurrentThreadAllocatedBytes();
				call.call();
				bytes[i] = threads.getCurrentThreadAllocatedBytes() - before;
			}
			Arrays.sort(bytes);
			return bytes[rounds / 2];
		}

	}

}
