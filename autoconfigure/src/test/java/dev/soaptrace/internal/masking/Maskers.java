package dev.soaptrace.internal.masking;

import java.util.List;
import java.util.function.Function;

import dev.soaptrace.masking.MaskingRule;

/**
 * Builds maskers for tests.
 */
final class Maskers {

	private static final List<String> NONE = List.of();

	private Maskers() {
	}

	static ExchangeMasker builtIn() {
		return rules();
	}

	static ExchangeMasker rules(MaskingRule... rules) {
		return new Masker(new MaskingSettings(NONE, NONE, NONE, NONE, NONE, NONE), List.of(rules)).newExchange();
	}

	static ExchangeMasker with(String property, String... entries) {
		Function<String, List<String>> value = (name) -> name.equals(property) ? List.of(entries) : NONE;
		return new Masker(new MaskingSettings(value.apply("elements"), value.apply("attributes"),
				value.apply("headers"), value.apply("patterns"), value.apply("keys"), value.apply("secrets")),
				List.of())
			.newExchange();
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
