package dev.soaptrace.internal.payload;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

	/** The most texts of an element's children that make up a reason. */
	private static final int MAX_REASON_TEXTS = 10;

	/** How many of its descendants are asked whether an element is blank. */
	private static final int MAX_BELOW = 100;

	private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,30}(\\.\\d{1,30})?");

	final String name;

	final Places when;

	private final Set<String> values;

	private final boolean valuesMeanFailure;

	private final @Nullable Places reason;

	private final String[] operations;

	FailureRule(String name, FailureProperties properties) {
		String prefix = "soaptrace.payload.failures." + name;
		BadPropertyException.check(StringUtils.hasText(properties.when()), prefix + ".when", "it is missing");
		BadPropertyException.check(properties.is().isEmpty() || properties.isNot().isEmpty(), prefix,
				"it takes 'is' or 'is-not', and not both");
		this.name = name;
		this.when = Places.parse(prefix + ".when", List.of(properties.when()));
		this.valuesMeanFailure = properties.isNot().isEmpty();
		this.values = (this.valuesMeanFailure ? properties.is() : properties.isNot()).stream()
			.map(FailureRule::comparable)
			.collect(Collectors.toUnmodifiableSet());
		this.reason = StringUtils.hasText(properties.reason())
				? Places.parse(prefix + ".reason", List.of(properties.reason())) : null;
		this.operations = properties.operations().toArray(String[]::new);
	}

	/** YAML hands over an unquoted {@code 00} as 0, and {@code No} as false. */
	private static String comparable(String value) {
		String text = value.strip().toLowerCase(Locale.ROOT);
		return switch (text) {
			case "yes", "on" -> "true";
			case "no", "off" -> "false";
			default -> NUMBER.matcher(text).matches() ? new BigDecimal(text).stripTrailingZeros().toString() : text;
		};
	}

	void addLastNamesTo(List<String> names) {
		this.when.addLastNamesTo(names);
		if (this.reason != null) {
			this.reason.addLastNamesTo(names);
		}
	}

	boolean appliesTo(@Nullable QName operation) {
		return this.operations.length == 0
				|| (operation != null && PatternMatchUtils.simpleMatch(this.operations, operation.getLocalPart()));
	}

	/**
	 * Looks for a refusal in a reply.
	 * @param strict whether a reason may hold only the text that a selector names, and
	 * not that of its children
	 * @return the texts of its reason, or {@code null} if there is no refusal
	 */
	@Nullable List<Value> findIn(Reading reply, boolean strict) {
		List<Match> answers = this.when.in(reply);
		Match refusal = answers.isEmpty() ? null : answers.stream().filter(this::saysNo).findFirst().orElse(null);
		if (refusal == null) {
			return null;
		}
		Match given = (this.reason != null) ? nearest(this.reason.in(reply), refusal.element()) : null;
		Match reason = (given != null && !isOfAnotherItem(given.element(), refusal.element(), answers)) ? given
				: refusal;
		if (reason.hasValue()) {
			return reason.value().text().isEmpty() ? List.of() : List.of(reason.value());
		}
		return strict ? List.of()
				: Elements.below(reason.value()).filter(FailureRule::hasText).limit(MAX_REASON_TEXTS).toList();
	}

	private boolean saysNo(Match match) {
		if (this.values.isEmpty()) {
			return isPresent(match);
		}
		return match.hasValue() && this.values.contains(comparable(match.value().text())) == this.valuesMeanFailure;
	}

	/**
	 * Whether a reason belongs to an item of a batch that was accepted, as the nearest
	 * one may if the refused item has none.
	 */
	private boolean isOfAnotherItem(Value reason, Value refusal, List<Match> answers) {
		Value batch = Elements.around(reason, refusal);
		if (reason.equals(batch)) {
			return false;
		}
		Value item = reason;
		while (item.parentIndex() != batch.index()) {
			item = Elements.parentOf(item);
		}
		Set<Value> inItem = Stream.concat(Stream.of(item), Elements.below(item)).collect(Collectors.toSet());
		return answers.stream()
			.anyMatch((answer) -> inItem.contains(answer.place()) && answer.hasValue() && !saysNo(answer));
	}

	private static boolean isPresent(Match match) {
		if (match.hasValue()) {
			return !match.value().text().isEmpty();
		}
		return Elements.below(match.value())
			.limit(MAX_BELOW)
			.anyMatch((element) -> hasText(element) || hasAnAttribute(element));
	}

	private static boolean hasText(Value element) {
		return Match.hasValue(element) && !element.text().isEmpty();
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

	/**
	 * Finds the reason nearest to the refusal, because the reply to a batch has a reason
	 * for each item, and only that of the refused item is wanted.
	 */
	private static @Nullable Match nearest(List<Match> reasons, Value refusal) {
		Match before = null;
		for (Match reason : reasons) {
			if (!isPresent(reason)) {
				continue;
			}
			if (Match.DOCUMENT_ORDER.compare(reason.place(), refusal) >= 0) {
				return (before != null && Elements.around(before.element(), refusal)
					.index() > Elements.around(reason.element(), refusal).index()) ? before : reason;
			}
			before = reason;
		}
		return before;
	}

}
