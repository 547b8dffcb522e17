package dev.soaptrace.internal.masking.deciding;

import java.util.Arrays;
import java.util.function.IntPredicate;

import dev.soaptrace.internal.masking.reading.Passage;

import org.springframework.util.Assert;

/**
 * Runs several finders in one pass over a text. Each character of each cue has a bit,
 * which is set while the text ends in that cue up to that character.
 */
final class Finders {

	static final Finders ALL = new Finders(new HttpCredentials(), new Urls(), new CardNumbers(), new Ibans(),
			new WebTokens(), new PrivateKeys(), new NamedInSentences());

	/** Those that search a value that the application has asked to keep. */
	static final Finders IN_KEPT_VALUES = new Finders(new HttpCredentials());

	/** Those that remember what they find, so that its echoes are hidden. */
	static final Finders REMEMBERING = new Finders(new HttpCredentials(), new Urls());

	private final Finder[] finders;

	/** For each ASCII character, the places in the cues where it may stand. */
	private final long[] places = new long[128];

	/** For the last place of each cue, the number of its finder. */
	private final byte[] finderAt = new byte[Long.SIZE];

	private long first;

	private long firstInOneWord;

	private long last;

	private int shortestWord = Integer.MAX_VALUE;

	private Finders(Finder... finders) {
		this.finders = finders;
		long place = 1;
		for (int i = 0; i < finders.length; i++) {
			this.shortestWord = Math.min(this.shortestWord, finders[i].shortestWord());
			for (Cue cue : finders[i].cues()) {
				this.first |= place;
				this.firstInOneWord |= (finders[i].shortestWord() != Finder.IN_NO_WORD) ? place : 0;
				for (IntPredicate test : cue.characters()) {
					allow(test, place);
					place <<= 1;
				}
				Assert.state(place != 0, "The cues have too many characters");
				this.last |= place >>> 1;
				this.finderAt[Long.numberOfTrailingZeros(place) - 1] = (byte) i;
			}
		}
	}

	private void allow(IntPredicate test, long place) {
		for (int c = 0; c < this.places.length; c++) {
			this.places[c] |= test.test(c) ? place : 0;
		}
	}

	private long advance(long matched, long begin, char c) {
		return (c < this.places.length) ? (((matched & ~this.last) << 1) | begin) & this.places[c] : 0;
	}

	int size() {
		return this.finders.length;
	}

	boolean haveACueIn(String text, boolean oneWord) {
		long begin = oneWord ? this.firstInOneWord : this.first;
		long matched = 0;
		for (int at = 0; at < text.length() && begin != 0 && (matched & this.last) == 0; at++) {
			matched = advance(matched, begin, text.charAt(at));
		}
		return (matched & this.last) != 0;
	}

	/**
	 * Searches a passage.
	 * @param resume has room for the index from which each finder is asked again
	 */
	void search(Passage passage, Findings findings, int[] resume) {
		if (passage.oneWord() && passage.length() < this.shortestWord && !passage.layer().isCutAt(passage.end())) {
			return;
		}
		String text = passage.source();
		long begin = passage.oneWord() ? this.firstInOneWord : this.first;
		long matched = 0;
		boolean asked = false;
		for (int at = passage.start(); at < passage.end(); at++) {
			matched = advance(matched, begin, text.charAt(at));
			if ((matched & this.last) != 0) {
				if (!asked) {
					Arrays.fill(resume, 0);
				}
				ask(matched, passage, at, findings, resume);
				asked = true;
			}
		}
	}

	private void ask(long matched, Passage passage, int at, Findings findings, int[] resume) {
		for (long cues = matched & this.last; cues != 0; cues &= cues - 1) {
			int i = this.finderAt[Long.numberOfTrailingZeros(cues)];
			if (at >= resume[i]) {
				resume[i] = this.finders[i].findAt(passage, at, findings) + 1;
			}
		}
	}

}
