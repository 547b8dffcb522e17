package dev.soaptrace.internal.masking;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.soaptrace.masking.MaskingRule;

import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/**
 * The masking rules of an application. Immutable and thread-safe.
 */
public final class Masker {

	final Names names;

	final List<Selector> elements;

	final List<Selector> attributes;

	final List<Pattern> patterns;

	final List<MaskingRule> rules;

	/** The rules that look at values. The others need no value to be copied for them. */
	final List<MaskingRule> valueRules;

	final List<Secret> secrets;

	final boolean needsNamespaces;

	final boolean hasContextSelectors;

	final boolean checksEveryValue;

	final Failures failures = new Failures();

	/**
	 * Create a masker.
	 * @param settings what to mask on top of the built-in rules
	 * @param rules the application's own rules
	 * @throws InvalidConfigurationPropertyValueException if a setting is not valid
	 */
	public Masker(MaskingSettings settings, List<MaskingRule> rules) {
		this.elements = parse("elements", settings.elements(), (entry) -> Selector.parse(entry.strip(), false));
		this.attributes = parse("attributes", settings.attributes(), (entry) -> Selector.parse(entry.strip(), true));
		this.patterns = parse("patterns", settings.patterns(), Pattern::compile);
		this.names = new Names(this.elements, this.attributes, parse("headers", settings.headers(), Masker::headerName),
				parse("keys", settings.keys(), String::strip));
		this.rules = List.copyOf(rules);
		this.valueRules = rules.stream().filter(Masker::masksValues).toList();
		Secrets configured = new Secrets(List.of(), Integer.MAX_VALUE);
		settings.secrets().forEach((secret) -> Credentials.remember(secret, configured));
		this.secrets = List.copyOf(configured.all());
		List<Selector> selectors = Stream.concat(this.elements.stream(), this.attributes.stream()).toList();
		this.needsNamespaces = !rules.isEmpty() || selectors.stream().anyMatch(Selector::hasNamespace);
		this.hasContextSelectors = selectors.stream().anyMatch(Selector::needsContext);
		this.checksEveryValue = !this.patterns.isEmpty() || !this.valueRules.isEmpty();
	}

	/**
	 * Start masking an exchange.
	 * @return a masker for all the parts of one exchange
	 */
	public ExchangeMasker newExchange() {
		return new ExchangeMasker(this);
	}

	private static <T> List<T> parse(String property, List<String> entries, Function<String, T> parser) {
		List<T> parsed = new ArrayList<>();
		for (String entry : entries) {
			try {
				Assert.hasText(entry, "The entry is empty.");
				parsed.add(parser.apply(entry));
			}
			catch (IllegalArgumentException ex) {
				throw new InvalidConfigurationPropertyValueException(
						"soaptrace.masking." + property + "[" + parsed.size() + "]", entry, ex.getMessage());
			}
		}
		return List.copyOf(parsed);
	}

	private static String headerName(String entry) {
		Assert.isTrue(entry.strip().matches("[\\w!#$%&'+.^`|~-]+"),
				"Expected the name of a header. Wildcards are not supported.");
		return entry.strip();
	}

	private static boolean masksValues(MaskingRule rule) {
		return ClassUtils.getMethod(rule.getClass(), "maskValue", String.class)
			.getDeclaringClass() != MaskingRule.class;
	}

}
