package dev.soaptrace.internal.payload;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.masking.reading.Markup;
import org.jspecify.annotations.Nullable;

/**
 * The masked values of a field in one exchange.
 *
 * @param name the name of the field
 * @param chosen the one that a failure is about, or else the first
 * @param all each once, those of the request first
 */
public record FieldValues(String name, String chosen, List<String> all) {

	/** The most that are recorded. */
	static final int MAX = 100;

	/**
	 * Joins those of both messages.
	 * @param fault the SOAP fault, unmasked
	 * @return {@code null} if neither has any
	 */
	static @Nullable FieldValues of(FieldRule rule, Found request, Found reply, @Nullable Fault fault) {
		FoundField inRequest = request.of(rule);
		FoundField inReply = reply.of(rule);
		List<String> asked = (inRequest != null) ? inRequest.texts.masked() : List.of();
		List<String> answered = (inReply != null) ? inReply.texts.masked() : List.of();
		if (asked.size() + answered.size() <= 1 || (asked.size() == 1 && asked.equals(answered))) {
			List<String> only = asked.isEmpty() ? answered : asked;
			return only.isEmpty() ? null : new FieldValues(rule.name(), only.get(0), only);
		}
		// A mere key may mean something else than an element of that name does.
		int order = (inRequest != null && inReply != null && !asked.isEmpty() && !answered.isEmpty()
				&& Collections.disjoint(new HashSet<>(asked), answered)) ? inRequest.rank.compareTo(inReply.rank) : 0;
		Set<String> all = new LinkedHashSet<>((order <= 0) ? asked : List.of());
		all.addAll((order >= 0) ? answered : List.of());
		String chosen = (all.size() > 1) ? refused(all, inRequest, (order >= 0) ? inReply : null, reply, fault) : null;
		return new FieldValues(rule.name(), (chosen != null && all.contains(chosen)) ? chosen : all.iterator().next(),
				List.copyOf(all));
	}

	private static @Nullable String refused(Set<String> all, @Nullable FoundField inRequest,
			@Nullable FoundField inReply, Found reply, @Nullable Fault fault) {
		String nearest = (inReply != null) ? inReply.nearest() : null;
		if (inReply != null && inReply.nearestIsSure) {
			return nearest;
		}
		// An answer for each item comes in the order of the items.
		String inOrder = (inRequest != null && reply.position != null) ? inRequest.at(reply.position) : null;
		if (inOrder != null) {
			return inOrder;
		}
		for (String reason : (fault != null && fault.reason() != null) ? List.of(fault.reason()) : reply.ownReasons) {
			String quoted = firstQuoted(all, reason);
			if (quoted != null) {
				return quoted;
			}
		}
		return (fault != null && inReply != null) ? inReply.texts.maskedAt(0) : nearest;
	}

	private static @Nullable String firstQuoted(Set<String> values, String reason) {
		String text = reason.substring(0, Math.min(reason.length(), 2048));
		String first = null;
		int firstAt = text.length();
		for (String value : values) {
			int at = text.indexOf(value);
			while (at >= 0 && (isOfAWord(text, at - 1) || isOfAWord(text, at + value.length()))) {
				at = text.indexOf(value, at + 1);
			}
			if (at >= 0 && (at < firstAt || (at == firstAt && first != null && value.length() > first.length()))) {
				first = value;
				firstAt = at;
			}
		}
		return first;
	}

	private static boolean isOfAWord(String text, int at) {
		return Character.isLetterOrDigit(Markup.peek(text, at));
	}

	/**
	 * No more than are recorded, with the chosen one among them.
	 */
	FieldValues forTheRecord(UnaryOperator<String> finish) {
		String shown = finish.apply(this.chosen);
		if (this.all.size() == 1) {
			return new FieldValues(this.name, shown, List.of(shown));
		}
		int room = (this.all.indexOf(this.chosen) < MAX) ? MAX : MAX - 1;
		return new FieldValues(this.name, shown,
				Stream.concat(this.all.stream().limit(room).map(finish), Stream.of(shown)).distinct().toList());
	}

}
