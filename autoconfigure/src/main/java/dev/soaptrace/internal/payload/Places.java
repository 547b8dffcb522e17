package dev.soaptrace.internal.payload;

import java.util.List;
import java.util.function.Predicate;

import dev.soaptrace.internal.masking.deciding.Selector;
import dev.soaptrace.internal.settings.BadPropertyException;
import org.jspecify.annotations.Nullable;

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

	/**
	 * Adds the names of the elements that can match, or that can have a matching
	 * attribute.
	 * @return {@code false} if any element can
	 */
	boolean addElementNames(List<String> names) {
		for (Selector selector : this.selectors) {
			int element = selector.steps().size() - (selector.attribute() ? 2 : 1);
			if (element < 0) {
				return false;
			}
			names.add(selector.steps().get(element).name());
		}
		return true;
	}

	/**
	 * Finds the first match, from a place in the outline on, that passes a test.
	 */
	@Nullable Match find(Outline outline, int from, Predicate<Match> test) {
		for (Part part = outline.at(from); part != null; part = outline.at(part.index + 1)) {
			Match match = in(part, test);
			if (match != null) {
				return match;
			}
		}
		return null;
	}

	@Nullable Match in(Part part, Predicate<Match> test) {
		for (int i = 0; part.inPayload && i < this.selectors.size(); i++) {
			Match match = match(this.selectors.get(i), part);
			if (match != null && test.test(match)) {
				return match;
			}
		}
		return null;
	}

	private static @Nullable Match match(Selector selector, Part element) {
		List<Selector.Step> steps = selector.steps();
		Part part = element;
		for (int i = steps.size() - (selector.attribute() ? 2 : 1); i >= 0; i--, part = part.parent) {
			if (part == null || !steps.get(i).names(part.name(), part.namespace())) {
				return null;
			}
		}
		if (!selector.attribute()) {
			return new Match(element, null);
		}
		for (Attribute attribute : element.attributes()) {
			if (steps.get(steps.size() - 1).names(attribute.name(), attribute.namespace())) {
				return new Match(element, attribute);
			}
		}
		return null;
	}

}
