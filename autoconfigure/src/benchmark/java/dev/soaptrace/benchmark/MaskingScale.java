package dev.soaptrace.benchmark;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

import dev.soaptrace.internal.masking.MaskedBody;
import dev.soaptrace.internal.masking.Masker;
import dev.soaptrace.internal.masking.Maskers;
import dev.soaptrace.internal.settings.MaskingProperties;

/**
 * Measures the masker alone at the usual size of a captured body, and at ten and a hundred times that.
 */
final class MaskingScale {

	private static final int USUAL = 16 * 1024;

	private MaskingScale() {
	}

	static void run() {
		Map<String, IntFunction<String>> units = new LinkedHashMap<>();
		units.put("Dense markup", (i) -> "<item id=\"%d\"><name>Oak chair no. %1$d</name><quantity>4</quantity><price>129.00</price></item>".formatted(i));
		units.put("Cards and IBANs", (i) -> "<p><no>4111111111111111</no><check>846</check><to>DE89370400440532013000</to><amount>%d.00</amount></p>".formatted(i));
		units.put("Credentials", (i) -> "<login><user>u%d</user><word>sesame</word><key>8Hz24tQ7mW9xL3cR</key></login>".formatted(i));
		units.put("Escaped XML", (i) -> "<xml>&lt;a no=\"%d\"&gt;&lt;pin&gt;4829&lt;/pin&gt;&lt;b&gt;text&lt;/b&gt;&lt;/a&gt;</xml>".formatted(i));
		units.put("Sentences", (i) -> "Order %d of 10:15 was sent to https://shop.example/x?a=1, status: late. ".formatted(i));
		System.out.printf("%nNanoseconds for each character, the median of a second's runs%n%n| Body | Mode | 16 KB | 160 KB | 1.6 MB |%n|---|---|--:|--:|--:|%n");
		for (boolean warmUp : List.of(true, false)) {
			units.forEach((name, unit) -> {
				for (MaskingProperties.Mode mode : MaskingProperties.Mode.values()) {
					Masker masker = Maskers.masker(Map.of("mode", List.of(mode.name())));
					// Each size takes paths of its own, which have to be compiled too.
					double[] times = IntStream.of(1, 10, 100).mapToDouble((factor) -> nanos(masker, body(unit, factor * USUAL))).toArray();
					if (!warmUp) {
						System.out.printf(Locale.ROOT, "| %s | %s | %.1f | %.1f | %.1f |%n", name, mode.name().toLowerCase(Locale.ROOT), times[0], times[1], times[2]);
					}
				}
			});
		}
	}

	private static String body(IntFunction<String> unit, int size) {
		StringBuilder body = new StringBuilder("<r><password>correct-horse</password><list>");
		for (int i = 0; body.length() < size; i++) {
			body.append(unit.apply(i));
		}
		return body + "</list></r>";
	}

	private static double nanos(Masker masker, String body) {
		long[] times = new long[100_000];
		int runs = 0;
		for (long end = System.nanoTime() + 1_000_000_000; runs < 5 || (System.nanoTime() < end && runs < times.length); runs++) {
			long start = System.nanoTime();
			MaskedBody masked = masker.newExchange().body(body, false);
			times[runs] = System.nanoTime() - start;
			if (masked.withheld() != null || masked.text().contains("correct-horse")) {
				throw new IllegalStateException("The body was not masked as usual: " + masked.withheld());
			}
		}
		Arrays.sort(times, 0, runs);
		return (double) times[runs / 2] / body.length();
	}

}
