package dev.soaptrace.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.soaptrace.internal.jdbc.HistoryBenchmark;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.util.ListStatistics;

import org.springframework.util.StringUtils;

/**
 * Runs the benchmark with JMH's command line options, and prints its results as tables.
 * The one option {@code masking}, {@code history}, {@code http}, {@code rest} or {@code startup} runs that benchmark instead.
 */
public final class Benchmarks {

	private Benchmarks() {
	}

	public static void main(String[] args) throws Exception {
		switch (String.join(" ", args)) {
			case "masking" -> MaskingScale.run();
			case "history" -> HistoryBenchmark.run();
			case "http" -> HttpThroughput.run();
			case "rest" -> RestRequests.run();
			case "startup" -> StartupTime.run();
			default -> overhead(args);
		}
	}

	private static void overhead(String[] args) throws Exception {
		CommandLineOptions given = new CommandLineOptions(args);
		ChainedOptionsBuilder options = new OptionsBuilder().parent(given).include(OverheadBenchmark.class.getName()).shouldFailOnError(true)
			.forks(given.getForkCount().orElse(2)).warmupIterations(2).warmupTime(TimeValue.seconds(3))
			.measurementIterations(given.getMeasurementIterations().orElse(5)).measurementTime(TimeValue.seconds(3))
			.jvmArgs("-Xms1g", "-Xmx1g", "-XX:+UseSerialGC");
		List<RunResult> results = new ArrayList<>(new Runner(options.build()).run());
		results.sort(Comparator.comparing((result) -> result.getParams().getParam("side")));
		System.out.printf("%nMicroseconds, with the 95%% confidence interval%n%n");
		System.out.println("| Call | Bare | Spring WS adds | Defaults add | Ratio | Envelope logging adds | Capture adds | Ratio | Fields add | Ratio | A failure rule adds | Ratio |");
		System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
		for (RunResult result : results) {
			System.out.printf(Locale.ROOT, "| %s | %.0f | %s | %s | %s | %s | %s | %s | %s | %s | %s | %s |%n", name(result), of(result, "bareNanos").getMean() / 1000, micros(result, "springNanos"), micros(result, "defaultsNanos"),
					ratio(result, "defaultsNanos", "springNanos"), micros(result, "loggingNanos"), micros(result, "captureNanos"), ratio(result, "captureNanos", "loggingNanos"), micros(result, "fieldsNanos"), ratio(result, "fieldsNanos", "loggingNanos"), micros(result, "refusalsNanos"), ratio(result, "refusalsNanos", "loggingNanos"));
		}
		System.out.printf("%nKilobytes allocated%n%n");
		System.out.println("| Call | Bare | Spring WS adds | Defaults add | Envelope logging adds | Capture adds | Fields add | A failure rule adds |");
		System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|");
		for (RunResult result : results) {
			System.out.println(Stream.of("bare", "spring", "defaults", "logging", "capture", "fields", "refusals").map((variant) -> String.format(Locale.ROOT, "%.1f", of(result, variant + "Bytes").getMean() / 1000))
				.collect(Collectors.joining(" | ", "| " + name(result) + " | ", " |")));
		}
	}

	private static String name(RunResult result) {
		return StringUtils.capitalize(result.getParams().getParam("side").toLowerCase(Locale.ROOT)) + ", " + result.getParams().getParam("kilobytes") + " KB";
	}

	private static String micros(RunResult result, String counter) {
		ListStatistics values = of(result, counter);
		return String.format(Locale.ROOT, "%.1f ± %.1f", values.getMean() / 1000, values.getMeanErrorAt(0.95) / 1000);
	}

	/** A ratio means nothing where its base cannot be told from zero. */
	private static String ratio(RunResult result, String counter, String base) {
		ListStatistics against = of(result, base);
		return (against.getMean() > against.getMeanErrorAt(0.95)) ? String.format(Locale.ROOT, "%.2f", of(result, counter).getMean() / against.getMean()) : "noise";
	}

	private static ListStatistics of(RunResult result, String counter) {
		return new ListStatistics(result.getBenchmarkResults().stream().flatMap((fork) -> fork.getIterationResults().stream())
			.mapToDouble((iteration) -> iteration.getSecondaryResults().get(counter).getScore()).toArray());
	}

}
