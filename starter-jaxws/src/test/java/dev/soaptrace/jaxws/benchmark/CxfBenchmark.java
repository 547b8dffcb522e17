package dev.soaptrace.jaxws.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.jaxws.benchmark.CxfCalls.Addition;

import org.springframework.util.StringUtils;

/**
 * Measures what each variant adds to a call of CXF. That is less than two JVMs differ by,
 * so one round makes a call of every variant, in shuffled order, and the differences are
 * taken within the round.
 */
public final class CxfBenchmark {

	private static final int ITERATIONS = 10;

	/** Student's t for the 95% interval of so many. */
	private static final double T = 2.262;

	private static final Random random = new Random(1);

	private CxfBenchmark() {
	}

	public static void main(String[] args) throws Exception {
		System.out.println(
				"| Call | Bare | CXF's Micrometer features add | The defaults add | Ratio | `LoggingFeature` adds | Capture adds | Ratio |");
		System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|");
		for (Side side : Side.values()) {
			try (CxfCalls calls = new CxfCalls()) {
				// Large messages make too few calls to compile the code that runs once in
				// each.
				long rounds = run(calls.of(side, 1000), 30_000, System::nanoTime).size()
						+ run(calls.of(side, 20_000), 5_000, System::nanoTime).size();
				for (int kilobytes : List.of(1, 100)) {

					List<List<long[]>> iterations = new ArrayList<>();
					for (int i = -2; i < ITERATIONS; i++) {
						// New ports each time, so that no variant keeps a lucky place in
						// memory.
						List<long[]> iteration = run(calls.of(side, kilobytes * 1000), (kilobytes == 1) ? 5_000 : 400,
								System::nanoTime);
						rounds += iteration.size();
						iterations.addAll((i >= 0) ? List.of(iteration) : List.of());
					}
					print(StringUtils.capitalize(side.name().toLowerCase(Locale.ROOT)) + ", " + kilobytes + " KB",
							iterations);
				}
				calls.verify(side, rounds);
			}
		}
	}

	static List<long[]> run(Map<Addition, Callable<Object>> calls, int rounds, LongSupplier meter) throws Exception {
		List<Addition> order = Arrays.asList(Addition.values());
		List<long[]> all = new ArrayList<>();
		while (all.size() < rounds) {
			Collections.shuffle(order, random);
			long[] round = new long[order.size()];
			for (Addition addition : order) {
				Callable<Object> call = calls.get(addition);
				long start = meter.getAsLong();
				call.call();
				round[addition.ordinal()] = meter.getAsLong() - start;
			}
			all.add(round);
		}
		return all;
	}

	static long median(List<long[]> rounds, Addition addition, Addition base) {
		return rounds.stream()
			.mapToLong((round) -> round[addition.ordinal()] - ((base != null) ? round[base.ordinal()] : 0))
			.sorted()
			.toArray()[rounds.size() / 2];
	}

	private static void print(String name, List<List<long[]>> iterations) {
		Figure micrometer = Figure.of(iterations, Addition.MICROMETER, Addition.NOTHING);
		Figure defaults = Figure.of(iterations, Addition.DEFAULTS, Addition.NOTHING);
		Figure logging = Figure.of(iterations, Addition.LOGGING, Addition.NOTHING);
		Figure capture = Figure.of(iterations, Addition.CAPTURE, Addition.DEFAULTS);
		System.out.printf(Locale.ROOT, "| %s | %.0f | %s | %s | %.2f | %s | %s | %.2f |%n", name,
				Figure.of(iterations, Addition.NOTHING, null).mean, micrometer, defaults,
				defaults.mean / micrometer.mean, logging, capture, capture.mean / logging.mean);
	}

	/**
	 * The mean of the iterations' medians, in microseconds.
	 */
	private record Figure(double mean, double error) {

		static Figure of(List<List<long[]>> iterations, Addition addition, Addition base) {
			double[] micros = iterations.stream()
				.mapToDouble((rounds) -> median(rounds, addition, base) / 1000.0)
				.toArray();
			double mean = Arrays.stream(micros).average().orElseThrow();
			double variance = Arrays.stream(micros).map((value) -> Math.pow(value - mean, 2)).sum()
					/ (micros.length - 1);
			return new Figure(mean, T * Math.sqrt(variance / micros.length));
		}

		@Override
		public String toString() {
			return String.format(Locale.ROOT, "%.1f ± %.1f", this.mean, this.error);
		}

	}

}
