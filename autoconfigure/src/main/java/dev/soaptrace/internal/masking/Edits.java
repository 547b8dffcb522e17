package dev.soaptrace.internal.masking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The ranges of the input to replace. Every rule looks at the input as it was, so no rule
 * can hide a secret from another by masking half of it.
 */
final class Edits {

	static final String MASK = "***";

	private static final Comparator<Edit> OUTERMOST_FIRST = (left, right) -> (left.start() != right.start())
			? Integer.compare(left.start(), right.start()) : Integer.compare(right.end(), left.end());

	private final List<Edit> edits = new ArrayList<>();

	/** How many of the first edits are in order and apart. */
	private int merged;

	void add(int start, int end, String replacement) {
		this.edits.add(new Edit(start, end, replacement));
	}

	void merge() {
		if (this.merged == this.edits.size()) {
			return;
		}
		this.edits.sort(OUTERMOST_FIRST);
		int last = 0;
		for (int i = 1; i < this.edits.size(); i++) {
			Edit previous = this.edits.get(last);
			Edit next = this.edits.get(i);
			if (next.start() < previous.end() || (next.start() == previous.end() && next.masks() && previous.masks())) {
				this.edits.set(last, previous.union(next));
			}
			else {
				this.edits.set(++last, next);
			}
		}
		this.merged = last + 1;
		this.edits.subList(this.merged, this.edits.size()).clear();
	}

	/** Whether a range was masked as of the last {@link #merge}. */
	boolean masks(int start, int end) {
		int low = 0;
		int high = this.merged - 1;
		while (low <= high) {
			int middle = (low + high) >>> 1;
			Edit edit = this.edits.get(middle);
			if (start < edit.start()) {
				high = middle - 1;
			}
			else if (start >= edit.end()) {
				low = middle + 1;
			}
			else {
				return end <= edit.end() && edit.masks();
			}
		}
		return false;
	}

	String applyTo(String input) {
		if (this.edits.isEmpty()) {
			return input;
		}
		merge();
		if (this.edits.size() == 1) {
			Edit only = this.edits.get(0);
			return input.substring(0, only.start()) + only.replacement() + input.substring(only.end());
		}
		// Substrings are copied in bulk, which a StringBuilder does not do for a range.
		String[] parts = new String[2 * this.edits.size() + 1];
		int at = 0;
		int count = 0;
		for (Edit edit : this.edits) {
			parts[count++] = input.substring(at, edit.start());
			parts[count++] = edit.replacement();
			at = edit.end();
		}
		parts[count] = input.substring(at);
		return String.join("", parts);
	}

	private record Edit(int start, int end, String replacement) {

		boolean masks() {
			return MASK.equals(this.replacement);
		}

		/**
		 * A rule's own replacement may hold what the other edit hides, so it gives way.
		 */
		Edit union(Edit next) {
			if (next.end <= this.end && (this.replacement.isEmpty() || equals(next))) {
				return this;
			}
			return new Edit(this.start, Math.max(this.end, next.end), MASK);
		}

	}

}
