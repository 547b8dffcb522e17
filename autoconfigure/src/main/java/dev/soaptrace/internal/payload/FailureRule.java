package dev.soaptrace.internal.payload;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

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
	@Nullable List<Match> findIn(Outline reply, boolean strict) {
		Match refusal = this.when.find(reply, 0, (match) -> saysNo(match, reply));
		if (refusal == null) {
			return null;
		}
		Match given = (this.reason != null) ? nearest(this.reason, refusal.element(), reply) : null;
		Match reason = (given != null && !isOfAnotherItem(given.element(), refusal.element(), reply)) ? given : refusal;
		if (reply.hasValue(reason)) {
			return reason.value().isEmpty() ? List.of() : List.of(reason);
		}
		return strict ? List.of()
				: below(reason.element(), reply).filter((part) -> hasText(part, reply))
					.limit(MAX_REASON_TEXTS)
					.map((part) -> new Match(part, null))
					.toList();
	}

	private boolean saysNo(Match match, Outline reply) {
		if (this.values.isEmpty()) {
			return isPresent(match, reply);
		}
		return reply.hasValue(match) && this.values.contains(comparable(match.value())) == this.valuesMeanFailure;
	}

	/**
	 * Whether a reason belongs to an item of a batch that was accepted, as the nearest
	 * one may if the refused item has none.
	 */
	private boolean isOfAnotherItem(Part reason, Part refusal, Outline reply) {
		Part item = reason;
		for (int shared = sharedDepth(reason, refusal); item.depth > shared + 1;) {
			item = Objects.requireNonNull(item.parent);
		}
		return item.depth > sharedDepth(reason, refusal) && Stream.concat(Stream.of(item), below(item, reply))
			.anyMatch((part) -> this.when.in(reply, part,
					(match) -> reply.hasValue(match) && !saysNo(match, reply)) != null);
	}

	private static boolean isPresent(Match match, Outline reply) {
		if (reply.hasValue(match)) {
			return !match.value().isEmpty();
		}
		return below(match.element(), reply).limit(MAX_BELOW)
			.anyMatch((part) -> hasText(part, reply)
					|| part.attributes().stream().anyMatch((attribute) -> !attribute.isOfTheEncoding()));
	}

	private static boolean hasText(Part part, Outline reply) {
		return !reply.isContainer(part) && !part.text().isBlank();
	}

	private static Stream<Part> below(Part element, Outline reply) {
		return Stream.iterate(reply.at(element.index + 1), (part) -> part != null && part.depth > element.depth,
				(part) -> reply.at(part.index + 1));
	}

	/**
	 * Finds the reason nearest to the refusal, because the reply to a batch has a reason
	 * for each item, and only that of the refused item is wanted.
	 */
	private static @Nullable Match nearest(Places reasons, Part refusal, Outline reply) {
		Predicate<Match> present = (match) -> isPresent(match, reply);
		Match after = reasons.find(reply, refusal.index, present);
		Match before = null;
		for (int i = refusal.index - 1; i >= 0 && before == null; i--) {
			before = reasons.in(reply, Objects.requireNonNull(reply.at(i)), present);
		}
		if (before == null || after == null) {
			return (after != null) ? after : before;
		}
		return (sharedDepth(before.element(), refusal) > sharedDepth(after.element(), refusal)) ? before : after;
	}

	private static int sharedDepth(Part left, Part right) {
		while (left != right && left.parent != null && right.parent != null) {
			int depth = Math.max(left.depth, right.depth);
			left = (left.depth == depth) ? left.parent : left;
			right = (right.depth == depth) ? right.parent : right;
		}
		return Math.min(left.depth, right.depth);
	}

}
