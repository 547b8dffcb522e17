package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

import dev.soaptrace.internal.masking.deciding.Selector;
import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;
import dev.soaptrace.internal.settings.BadPropertyException;

/**
 * The places in a payload that any of some selectors name.
 *
 * @param selectors the selectors
 */
record Places(List<Selector> selectors) {

	static Places parse(String property, List<String> entries) {
		return new Places(entries.stream()
			.flatMap((entry) -> BadPropertyException.parse(property, () -> Selector.parse(entry, false)).stream())
			.toList());
	}

	void addLastNamesTo(List<String> names) {
		for (Selector selector : this.selectors) {
			names.add(selector.lastName());
		}
	}

	/**
	 * Finds them in document order, and within an element in the order of the selectors.
	 */
	List<Match> in(Reading message) {
		List<Match> matches = new ArrayList<>(1);
		for (Selector selector : this.selectors) {
			Value lastPlace = null;
			for (int i = message.indexOf(selector.lastName(), 0); i >= 0; i = message.indexOf(selector.lastName(),
					i + 1)) {
				Value value = message.value(i);
				Value place = selector.attribute() ? Elements.parentOf(value) : value;
				Value content = value.content();
				if (content != null && !place.equals(lastPlace) && selector.matches(value, false)
						&& isInPayload(place, message)) {
					matches.add(new Match(place, content));
					lastPlace = place;
				}
			}
		}
		if (matches.size() > 1) {
			matches.sort(Comparator.comparing(Match::place, Match.DOCUMENT_ORDER));
		}
		return matches;
	}

	/**
	 * Whether an element lies in the body, or in plain XML, with only elements around it.
	 */
	private static boolean isInPayload(Value element, Reading message) {
		Value top = element;
		Value second = null;
		int depth = 0;
		for (; top.parentIndex() > 0 && top.kind() == ValueKind.ELEMENT; top = Elements.parentOf(top)) {
			second = top;
			depth++;
		}
		message.spend(depth / 8);
		return top.kind() == ValueKind.ELEMENT && (!top.name().local().equals("Envelope")
				|| (second != null && depth > 1 && second.name().local().equals("Body")));
	}

}
