package dev.soaptrace.internal.masking.deciding;

import java.util.List;

import dev.soaptrace.internal.masking.reading.Passage;

/**
 * Finds secrets inside text, under whatever name it stands. It does not read the text by
 * itself: {@link Finders} calls it wherever one of its cues stands.
 */
interface Finder {

	List<Cue> cues();

	/**
	 * Looks at a place.
	 * @param at the index of the cue's last character
	 * @return the last index that it has dealt with
	 */
	int findAt(Passage passage, int at, Findings findings);

	/**
	 * Whether it can find anything in a passage that is {@linkplain Passage#oneWord one
	 * word}.
	 */
	default boolean findsInOneWord() {
		return true;
	}

}
