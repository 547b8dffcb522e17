package dev.soaptrace.internal.masking;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import dev.soaptrace.internal.settings.MaskingProperties;
import dev.soaptrace.masking.MaskingRule;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;

/**
 * Builds maskers for tests.
 */
public final class Maskers {

	private Maskers() {
	}

	public static ExchangeMasker builtIn() {
		return rules();
	}

	static ExchangeMasker rules(MaskingRule... rules) {
		return masker(Map.of(), rules).newExchange();
	}

	static ExchangeMasker with(String property, String... entries) {
		return masker(Map.of(property, List.of(entries))).newExchange();
	}

	public static Masker masker(Map<String, List<String>> properties, MaskingRule... rules) {
		Map<String, String> flat = new HashMap<>();
		properties.forEach((name, entries) -> IntStream.range(0, entries.size())
			.forEach((i) -> flat.put("masking." + name + (name.matches("mode|reasons") ? "" : "[" + i + "]"),
					entries.get(i))));
		// It is bound, because the constructor differs between releases.
		return new Masker(
				new Binder(new MapConfigurationPropertySource(flat)).bindOrCreate("masking", MaskingProperties.class),
				List.of(rules));
	}

	static String body(String text) {
		return builtIn().body(text, false).text();
	}

	static String escape(String text) {
		return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;");
	}

	/** Turn a text with its secrets between ⟦ and ⟧ into the input. */
	static String input(String marked) {
		return marked.replace("⟦", "").replace("⟧", "");
	}

	/** Turn a text with its secrets between ⟦ and ⟧ into the expected output. */
	static String masked(String marked) {
		return marked.replaceAll("⟦[^⟧]*⟧", "***");
	}

}
