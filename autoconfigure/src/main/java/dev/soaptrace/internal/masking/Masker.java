package dev.soaptrace.internal.masking;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

import dev.soaptrace.internal.masking.deciding.Policy;
import dev.soaptrace.internal.masking.deciding.Selector;
import dev.soaptrace.internal.masking.deciding.Selectors;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.MaskingProperties;
import dev.soaptrace.masking.MaskingRule;

import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/**
 * The masking rules of an application. Immutable and thread-safe.
 */
public final class Masker {

	private static final String PREFIX = "soaptrace.masking.";

	/** What only XPath and JSONPath have. */
	private static final Pattern PATH = Pattern.compile("^\\.?//|^\\$[.\\[]|\\[@|/@|/text\\(\\)$");

	private final Policy policy;

	public Masker(MaskingProperties properties, List<MaskingRule> beans) {
		this(properties, beans, List.of());
	}

	/**
	 * Creates a masker.
	 * @param fields the selectors of the payload fields
	 * @throws BadPropertyException if an entry of a property is not valid
	 */
	public Masker(MaskingProperties properties, List<MaskingRule> beans, List<Selector> fields) {
		List<Selector> hidden = new ArrayList<>(selectors("elements", properties.elements(), false));
		hidden.addAll(selectors("attributes", properties.attributes(), true));
		this.policy = new Policy(properties.mode() == MaskingProperties.Mode.STRICT,
				properties.reasons() == MaskingProperties.ReasonTexts.HIDE, new Selectors(hidden),
				new Selectors(selectors("keep", properties.keep(), false)), new Selectors(fields),
				Set.copyOf(parse("headers", properties.headers(), Masker::header)),
				Set.copyOf(parse("keys", properties.keys(), Masker::key)),
				parse("patterns", properties.patterns(), Pattern::compile), List.copyOf(beans),
				beans.stream().filter(Masker::masksValues).toList());
	}

	public ExchangeMasker newExchange() {
		return new ExchangeMasker(this.policy);
	}

	private static List<Selector> selectors(String property, List<String> entries, boolean attributes) {
		return parse(property, entries, (entry) -> Selector.parse(entry, attributes)).stream()
			.flatMap(List::stream)
			.toList();
	}

	private static <T> List<T> parse(String property, List<String> entries, Function<String, T> parser) {
		List<T> parsed = new ArrayList<>();
		for (String entry : entries) {
			try {
				Assert.hasText(entry, "It is empty.");
				parsed.add(parser.apply(entry));
			}
			catch (IllegalArgumentException ex) {
				throw new BadPropertyException(PREFIX + property + "[" + parsed.size() + "]",
						"the entry '" + entry + "' is not valid. " + ex.getMessage());
			}
		}
		return List.copyOf(parsed);
	}

	private static String header(String entry) {
		Assert.isTrue(entry.strip().matches("[\\w!#$%&'+.^`|~-]+"),
				"Expected the name of a header. Wildcards are not supported.");
		return entry.strip().toLowerCase(Locale.ROOT);
	}

	private static String key(String entry) {
		Assert.isTrue(!entry.contains("*"), "Expected a key as it stands in the message. Wildcards are not supported.");
		Assert.isTrue(!PATH.matcher(entry.strip()).find(),
				"Expected a key as it stands in the message, such as ssn, and no path. An element is named in " + PREFIX
						+ "elements.");
		return entry.strip().toLowerCase(Locale.ROOT);
	}

	private static boolean masksValues(MaskingRule bean) {
		return ClassUtils.getMethod(bean.getClass(), "maskValue", String.class)
			.getDeclaringClass() != MaskingRule.class;
	}

}
