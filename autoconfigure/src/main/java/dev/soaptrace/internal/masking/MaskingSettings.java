package dev.soaptrace.internal.masking;

import java.util.List;

/**
 * What to mask on top of the built-in rules: the {@code soaptrace.masking} properties.
 *
 * @param elements local names, <code>{namespace}name</code>, or paths of those
 * @param attributes the same, ending in the name of an attribute
 * @param headers names of transport headers
 * @param patterns regular expressions, over values
 * @param keys names whose value is masked in key/value pairs
 * @param secrets literal values to mask wherever they appear
 */
public record MaskingSettings(List<String> elements, List<String> attributes, List<String> headers,
		List<String> patterns, List<String> keys, List<String> secrets) {

	@Override
	public String toString() {
		return "MaskingSettings[elements=%s, attributes=%s, headers=%s, patterns=%s, keys=%s, secrets=***]"
			.formatted(this.elements, this.attributes, this.headers, this.patterns, this.keys);
	}

}
