package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.Value;

/**
 * Where a place stands for the application: the target of a reference stands where that
 * reference does.
 *
 * @param steps the values around the place, outermost first, and then the place
 */
record Lineage(List<Value> steps) implements Comparable<Lineage> {

	/** References may form a cycle. */
	private static final int MAX_REFERENCES = 32;

	static Lineage of(Match match, Reading message) {
		List<Value> steps = new ArrayList<>();
		int references = 0;
		for (Value step = match.place(); step != null; step = step.parent()) {
			if (message.hasReferences() && references < MAX_REFERENCES) {
				Value referrer = step.referrers().findFirst().orElse(null);
				references += (referrer != null) ? 1 : 0;
				step = (referrer != null) ? referrer : step;
			}
			steps.add(step);
		}
		message.spend(steps.size() / 4);
		Collections.reverse(steps);
		return new Lineage(steps);
	}

	int depth() {
		return this.steps.size();
	}

	/**
	 * How many steps it has in common with another.
	 */
	int sharedWith(Lineage other) {
		int shared = 0;
		while (shared < Math.min(depth(), other.depth()) && this.steps.get(shared).equals(other.steps.get(shared))) {
			shared++;
		}
		return shared;
	}

	/**
	 * Whether a step is one item of a list, and neither the place itself nor the element
	 * around its key.
	 */
	boolean isItem(int step) {
		Value place = this.steps.get(depth() - 1);
		boolean inAPair = !place.keys().isEmpty() && place.isNamedLikeAValue();
		return step < depth() - (inAPair ? 2 : 1) && hasATwin(step);
	}

	/**
	 * Whether a step has a neighbour of its name.
	 */
	boolean hasATwin(int step) {
		Value value = this.steps.get(step);
		return Stream.of(value.previous(), value.next())
			.anyMatch((other) -> other != null && other.name().equals(value.name()));
	}

	@Override
	public int compareTo(Lineage other) {
		int shared = sharedWith(other);
		return (shared == Math.min(depth(), other.depth())) ? Integer.compare(depth(), other.depth())
				: Integer.compare(this.steps.get(shared).index(), other.steps.get(shared).index());
	}

}
