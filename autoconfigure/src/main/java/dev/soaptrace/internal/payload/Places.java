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
			Match match = in(outline, part, test);
			if (match != null) {
				return match;
			}
		}
		return null;
	}

	@Nullable Match in(Outline outline, Part part, Predicate<Match> test) {
		for (int i = 0; part.inPayload && i < this.selectors.size(); i++) {
			Match match = match(this.selectors.get(i), part, outline.links);
			if (match != null && test.test(match)) {
				return match;
			}
		}
		return null;
	}

	private static @Nullable Match match(Selector selector, Part element, Links links) {
		List<Selector.Step> steps = selector.steps();
		Part part = element;
		for (int i = steps.size() - (selector.attribute() ? 2 : 1); i >= 0; i--) {
			if (part == null || !steps.get(i).names(part.name(), part.namespace())) {
				return null;
			}
			part = (i > 0) ? parentOf(part, links) : null;
		}
		if (!selector.attribute()) {
			Part content = links.contentOf(element);
			return (content != null) ? new Match(content, null) : null;
		}
		for (Attribute attribute : element.attributes()) {
			if (steps.get(steps.size() - 1).names(attribute.name(), attribute.namespace())) {
				return new Match(element, attribute);
			}
		}
		return null;
	}

	/** A parent that is the target of a reference goes by the name of that reference. */
	private static @Nullable Part parentOf(Part element, Links links) {
		List<Part> referrers = (element.parent != null) ? links.referrersOf(element.parent) : List.of();
		return referrers.isEmpty() ? element.parent : referrers.get(0);
	}

}
