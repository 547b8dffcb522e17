package dev.soaptrace.internal.masking.deciding;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.soaptrace.internal.masking.reading.Passage;

/**
 * Finds private keys in PEM form, and leaves the lines that begin and end them.
 */
final class PrivateKeys implements Finder {

	private static final String START = "-----BEGIN ";

	private static final Pattern BEGIN = Pattern.compile(START + "[A-Z0-9 ]{0,20}PRIVATE KEY(?: BLOCK)?-----");

	@Override
	public List<Cue> cues() {
		return List.of(Cue.of(START));
	}

	@Override
	public int shortestWord() {
		return IN_NO_WORD;
	}

	@Override
	public int findAt(Passage passage, int at, Findings findings) {
		Matcher begin = BEGIN.matcher(passage.source()).region(at + 1 - START.length(), passage.end());
		if (!begin.lookingAt()) {
			return at;
		}
		int end = begin.end();
		while (end < passage.end() && !passage.source().startsWith("-----END ", end)) {
			end++;
		}
		findings.hide(passage.range(begin.end(), end));
		return end;
	}

}
