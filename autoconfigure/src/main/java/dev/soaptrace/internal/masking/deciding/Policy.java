package dev.soaptrace.internal.masking.deciding;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

import dev.soaptrace.masking.MaskingRule;

/**
 * What an application has said about masking.
 *
 * @param strict whether to hide every value that is not kept
 * @param hidesReasons whether to withhold reasons and the messages of exceptions
 * @param hidden the elements and attributes to hide
 * @param kept those to show
 * @param fields those that hold payload fields, which strict mode leaves to the other
 * rules
 * @param headers the transport headers to hide, in lower case
 * @param keys the keys whose value to hide, in lower case
 * @param patterns the regular expressions whose matches to hide
 * @param beans its own rules
 * @param valueBeans those of them that look at values
 * @param clean the texts that have passed these rules unchanged
 * @param failures where to report a pattern or rule that fails
 * @param needsNamespaces whether any of that depends on namespaces
 * @param namesHidden whether any of it names something to hide
 * @param looksAtEveryText whether there are patterns or value beans
 */
public record Policy(boolean strict, boolean hidesReasons, Selectors hidden, Selectors kept, Selectors fields,
		Set<String> headers, Set<String> keys, List<Pattern> patterns, List<MaskingRule> beans,
		List<MaskingRule> valueBeans, CleanTexts clean, Failures failures, boolean needsNamespaces, boolean namesHidden,
		boolean looksAtEveryText) {

	public Policy(boolean strict, boolean hidesReasons, Selectors hidden, Selectors kept, Selectors fields,
			Set<String> headers, Set<String> keys, List<Pattern> patterns, List<MaskingRule> beans,
			List<MaskingRule> valueBeans) {
		this(strict, hidesReasons, hidden, kept, fields, headers, keys, patterns, beans, valueBeans, new CleanTexts(),
				new Failures(),
				strict || hidesReasons || !beans.isEmpty() || hidden.hasNamespace() || kept.hasNamespace(),
				!hidden.isEmpty() || !keys.isEmpty() || !headers.isEmpty() || !beans.isEmpty(),
				!patterns.isEmpty() || !valueBeans.isEmpty());
	}

}
