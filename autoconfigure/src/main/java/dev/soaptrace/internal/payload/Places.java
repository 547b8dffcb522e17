package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

import dev.soaptrace.internal.masking.deciding.Selector;
import dev.soaptrace.internal.masking.deciding.Selector.Matching;
import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;
import dev.soaptrace.internal.settings.BadPropertyException;

/**
 * The places in a message that any of some selectors name.
 *
 * @param entries the selectors as they were written
 * @param selectors what they mean
 */
record Places(List<String> entries, List<Selector> selectors) {

	private static final List<Rank> RANKS = List.of(Rank.values());

	static Places parse(String property, List<String> entries) {
		return new Places(List.copyOf(entries), entries.stream()
			.flatMap((entry) -> BadPropertyException.parse(property, () -> Selector.parse(entry, false)).stream())
			.toList());
	}

	void addLastNamesTo(List<String> names) {
		for (Selector selector : this.selectors) {
			names.add(selector.lastName());
		}
	}

	/**
	 * Finds them in their order, and within an element in the order of the selectors.
	 * @param usable tells those that make a rank count
	 */
	Matches in(Reading message, Predicate<Match> usable) {
		boolean any = false;
		for (Rank rank : RANKS) {
			if (rank.isByKey() && !message.mayHaveKeys()) {
				break;
			}
			List<Match> matches = new ArrayList<>(0);
			for (Selector selector : this.selectors) {
				if (rank != Rank.HEADER || selector.beginsWithHeader()) {
					add(selector, rank, message, matches);
				}
			}
			if (matches.size() > 1) {
				matches.sort(message.hasReferences() ? Comparator.comparing((match) -> Lineage.of(match, message))
						: Comparator.comparing(Match::place, Match.DOCUMENT_ORDER));
			}
			for (Match match : matches) {
				if (usable.test(match)) {
					return new Matches(matches, rank, true);
				}
				any = true;
			}
		}
		return new Matches(List.of(), Rank.KEY, any);
	}

	private static void add(Selector selector, Rank rank, Reading message, List<Match> matches) {
		int first = matches.size();
		// JSON with escapes is read again without them.
		Set<Integer> members = rank.isByKey() ? new HashSet<>() : Set.of();
		for (int i = next(selector, rank, message, 0); i >= 0; i = next(selector, rank, message, i + 1)) {
			Value value = message.value(i);
			if (!selector.matches(value, rank.isByKey() ? Matching.KEYS_TOO : Matching.CERTAIN)
					|| (rank == Rank.KEY && !Keyed.isNamedInFull(value, selector.lastName()))) {
				continue;
			}
			Value place = (value.kind() == ValueKind.ATTRIBUTE) ? Elements.parentOf(value) : value;
			Value content = rank.isByKey() ? Keyed.contentOf(value, selector.lastName()) : value.content();
			if (content == null || !liesAt(rank, selector, place, message)
					|| (value.kind() == ValueKind.MEMBER && !members.add(value.layer().inputEnd(value.start())))) {
				continue;
			}
			// Many references may lead to one long text.
			message.spend(content.equals(value) ? 0 : content.length());
			Match last = (matches.size() > first) ? matches.get(matches.size() - 1) : null;
			if (last == null || !last.place().equals(place)) {
				matches.add(new Match(place, content));
			}
			else if (selector.attribute() && selector.fitOf(value) > selector.fitOf(last.value())) {
				matches.set(matches.size() - 1, new Match(place, content));
			}
		}
	}

	private static int next(Selector selector, Rank rank, Reading message, int from) {
		return rank.isByKey() ? message.indexOfKeyed(selector.lastName(), from)
				: message.indexOf(selector.lastName(), from);
	}

	/**
	 * Whether a place lies in the part of the message that a rank stands for. All of
	 * plain XML is payload.
	 */
	private static boolean liesAt(Rank rank, Selector selector, Value place, Reading message) {
		Value top = place;
		Value second = null;
		int depth = 0;
		boolean inXml = true;
		for (; top.parentIndex() > 0; depth++) {
			second = top;
			top = Elements.parentOf(top);
			inXml &= second.kind() == ValueKind.ELEMENT && (second.isParsed() || !top.isParsed() || top.holdsXml());
		}
		message.spend(depth / 8);
		String part = !top.name().local().equals("Envelope") ? "Body"
				: (second != null && depth > 1) ? second.name().local() : "";
		return switch (rank) {
			case PAYLOAD -> inXml && part.equals("Body");
			case HEADER -> inXml && part.equals("Header");
			case KEY, END_OF_KEY -> part.equals("Body") || (part.equals("Header") && selector.beginsWithHeader());
		};
	}

	/**
	 * The places of one rank.
	 *
	 * @param all those places, or none if no rank has a usable one
	 * @param rank that rank
	 * @param any whether the selectors name anything, usable or not
	 */
	record Matches(List<Match> all, Rank rank, boolean any) {

	}

}
