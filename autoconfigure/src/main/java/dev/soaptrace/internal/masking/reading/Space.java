package dev.soaptrace.internal.masking.reading;

import java.util.concurrent.atomic.AtomicReferenceArray;

import dev.soaptrace.internal.masking.names.Name;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of a reading. To get them fresh from the heap is a fifth of the work of
 * masking, so a few are kept for the next reading. They hold places and names, and no
 * text of a value.
 */
final class Space {

	/** The numbers for each value. */
	static final int COLUMNS = 10;

	/** The numbers for each passage. */
	static final int PASSAGE_COLUMNS = 4;

	private static final int MOST_VALUES_KEPT = 2048;

	private static final AtomicReferenceArray<@Nullable Space> spare = new AtomicReferenceArray<>(8);

	int[] cells;

	Name[] names;

	int[] passages;

	Space(int values) {
		this.cells = new int[COLUMNS * values];
		this.names = new Name[values];
		this.passages = new int[PASSAGE_COLUMNS * values];
	}

	/**
	 * Takes a spare one, whose arrays are not empty, or else makes one.
	 */
	static Space take(int values) {
		for (int i = 0; i < spare.length(); i++) {
			Space space = (spare.get(i) != null) ? spare.getAndSet(i, null) : null;
			if (space != null) {
				return space;
			}
		}
		return new Space(values);
	}

	void giveBack() {
		if (this.names.length > MOST_VALUES_KEPT || this.passages.length > PASSAGE_COLUMNS * MOST_VALUES_KEPT) {
			return;
		}
		for (int i = 0; i < spare.length(); i++) {
			if (spare.get(i) == null && spare.compareAndSet(i, null, this)) {
				return;
			}
		}
	}

}
