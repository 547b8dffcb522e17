package dev.soaptrace.internal.masking;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

import dev.soaptrace.internal.settings.MaskingProperties;
import dev.soaptrace.masking.MaskingRule;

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
		Function<String, List<String>> value = (name) -> properties.getOrDefault(name, List.of());
		return new Masker(
				new MaskingProperties(
						value.apply("mode").contains("strict") ? MaskingProperties.Mode.STRICT
								: MaskingProperties.Mode.STANDARD,
						value.apply("keep"), value.apply("elements"), value.apply("attributes"), value.apply("headers"),
						value.apply("patterns"), value.apply("keys")),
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
