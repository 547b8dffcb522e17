package dev.soaptrace.internal.payload;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.FailureProperties;
import org.jspecify.annotations.Nullable;

import org.springframework.util.PatternMatchUtils;
import org.springframework.util.StringUtils;

/**
 * One of {@code soaptrace.payload.failures}, checked.
 */
final class FailureRule {

	/** How many of its descendants are asked whether an element is blank. */
	private static final int MAX_BELOW = 100;

	private static final Pattern OPERATION = Pattern.compile("[\\p{L}\\p{M}\\p{N}_.*-]+");

	final String name;

	final Places when;

	final @Nullable Places reason;

	final Uses uses = new Uses();

	private final ExpectedValues values;

	private final boolean valuesMeanFailure;

	private final String[] operations;

	FailureRule(String name, FailureProperties properties, Consumer<String> warnings) {
		String prefix = "soaptrace.payload.failures." + name;
		BadPropertyException.check(StringUtils.hasText(properties.when()), prefix + ".when",
				"it is missing. Write a selector, such as when: Error");
		BadPropertyException.check(properties.is().isEmpty() || properties.isNot().isEmpty(), prefix,
				"it takes 'is' or 'is-not', and not both");
		this.name = name;
		this.when = Places.parse(prefix + ".when", List.of(properties.when()));
		this.valuesMeanFailure = properties.isNot().isEmpty();
		this.values = this.valuesMeanFailure ? new ExpectedValues(prefix + ".is", properties.is(), warnings)
				: new ExpectedValues(prefix + ".is-not", properties.isNot(), warnings);
		this.reason = StringUtils.hasText(properties.reason())
				? Places.parse(prefix + ".reason", List.of(properties.reason())) : null;
		this.operations = properties.operations()
			.stream()
			.map((entry) -> entry.strip().toLowerCase(Locale.ROOT))
			.toArray(String[]::new);
		for (String operation : this.operations) {
			BadPropertyException.check(operation.isEmpty() || OPERATION.matcher(operation).matches(),
					prefix + ".operations",
					"write the name of the request's payload root, such as GetOrder or \"Get*\", without a prefix, a namespace or an action");
		}
	}

	boolean appliesTo(@Nullable QName operation) {
		return this.operations.length == 0 || (operation != null
				&& PatternMatchUtils.simpleMatch(this.operations, operation.getLocalPart().toLowerCase(Locale.ROOT)));
	}

	/**
	 * Finds the places that say whether a reply is a refusal.
	 */
	Places.Matches answersIn(Reading reply) {
		return this.when.in(reply, (match) -> this.values.isEmpty() || match.hasValue());
	}

	@Nullable Refusal refusalAmong(List<Match> answers, Reading reply) {
		return Refusal.among(answers, this::saysNo, reply);
	}

	private boolean saysNo(Match match) {
		if (this.values.isEmpty()) {
			return isPresent(match);
		}
		if (!match.hasValue()) {
			return false;
		}
		List<String> texts = Members.textsOf(match.value());
		for (String text : texts.isEmpty() ? List.of("") : texts) {
			// The prefix of a type is the sender's choice.
			boolean listed = this.values.contain(text)
					|| (match.value().isSchemaType() && this.values.contain(text.substring(text.indexOf(':') + 1)));
			if (listed == this.valuesMeanFailure) {
				return true;
			}
		}
		return false;
	}

	/**
	 * Finds what {@code reason} names for any item.
	 */
	List<Match> reasonsIn(Reading reply) {
		return (this.reason != null) ? this.reason.in(reply, FailureRule::isPresent).all() : List.of();
	}

	/**
	 * Picks the reason of the refused item.
	 */
	static @Nullable Match reasonOf(Refusal refusal, List<Match> all) {
		return refusal.nearest(all.stream().filter(FailureRule::isPresent).toList(),
				all.size() == refusal.answers().size());
	}

	/**
	 * The texts that could be the reason of any item.
	 */
	Stream<Value> textsOfAll(List<Match> all, Refusal refusal, boolean strict) {
		Stream<Match> reasons = (this.reason != null) ? all.stream() : refusal.answers().stream().filter(this::saysNo);
		// One that lies in another has been read with that.
		Set<Value> read = new HashSet<>();
		return reasons.flatMap((match) -> textsOf(match, strict).takeWhile(read::add));
	}

	/**
	 * The texts that make up a reason.
	 * @param strict whether it may hold only the text that a selector names, and not that
	 * of its children
	 */
	static Stream<Value> textsOf(Match reason, boolean strict) {
		Stream<Value> values = reason.hasValue() ? Stream.of(reason.value())
				: strict ? Stream.empty() : Elements.below(reason.value());
		return values.filter(Match::hasText);
	}

	private static boolean isPresent(Match match) {
		if (match.hasValue()) {
			return match.hasText();
		}
		return Elements.below(match.value())
			.limit(MAX_BELOW)
			.anyMatch((element) -> Match.hasText(element) || hasAnAttribute(element));
	}

	private static boolean hasAnAttribute(Value element) {
		for (Value value = element.firstChild(); value != null
				&& value.kind() == ValueKind.ATTRIBUTE; value = value.next()) {
			if (!value.isOfTheEncoding()) {
				return true;
			}
		}
		return false;
	}

}
