package dev.soaptrace.internal.masking.deciding;

import java.util.List;

import dev.soaptrace.internal.masking.reading.Passage;

/**
 * Finds URLs. One can reach over the next, so at its first cue it takes the whole
 * passage.
 */
final class Urls implements Finder {

	@Override
	public List<Cue> cues() {
		return List.of(Cue.of("//"), Cue.of((c) -> c == '?' || c == '#'));
	}

	@Override
	public int shortestWord() {
		return IN_NO_WORD;
	}

	@Override
	public int findAt(Passage passage, int at, Findings findings) {
		UrlsInPassage.search(passage, findings);
		return passage.end();
	}

}
