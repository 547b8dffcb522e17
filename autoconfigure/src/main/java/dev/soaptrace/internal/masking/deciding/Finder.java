package dev.soaptrace.internal.masking.deciding;

import java.util.List;

import dev.soaptrace.internal.masking.reading.Passage;

/**
 * Finds secrets inside text, under whatever name it stands. It does not read the text by
 * itself: {@link Finders} calls it wherever one of its cues stands.
 */
interface Finder {

	/** Says that nothing is found in one word, however long. */
	int IN_NO_WORD = Integer.MAX_VALUE;

	List<Cue> cues();

	/**
	 * Looks at a place.
	 * @param at the index of the cue's last character
	 * @return the last index that it has dealt with
	 */
	int findAt(Passage passage, int at, Findings findings);

	/**
	 * The length of the shortest passage of {@linkplain Passage#oneWord one word} in
	 * which it can find anything, unless that is cut.
	 */
	int shortestWord();

}
