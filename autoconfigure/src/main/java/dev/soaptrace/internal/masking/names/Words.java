package dev.soaptrace.internal.masking.names;

import java.text.Normalizer;
import java.util.BitSet;

/**
 * A name without its separators, accents and letter case, and where its words begin.
 */
final class Words {

	final String letters;

	private final BitSet starts = new BitSet();

	Words(String name) {
		String text = Normalizer.normalize(name, Normalizer.Form.NFKD);
		StringBuilder letters = new StringBuilder(text.length());
		char previous = ' ';
		for (int i = 0; i < text.length(); i++) {
			char c = text.charAt(i);
			if (Character.isLetterOrDigit(c)) {
				this.starts.set(letters.length(),
						startsWord(previous, c, (i + 1 < text.length()) ? text.charAt(i + 1) : ' '));
				letters.append(plain(Character.toLowerCase(c)));
			}
			previous = isAccent(c) ? previous : c;
		}
		this.letters = letters.toString();
		this.starts.set(letters.length());
	}

	private static boolean isAccent(char c) {
		return Character.getType(c) == Character.NON_SPACING_MARK;
	}

	private static boolean startsWord(char previous, char c, char next) {
		if (!Character.isLetterOrDigit(previous) || Character.isDigit(previous) != Character.isDigit(c)) {
			return true;
		}
		// A script without letter case does not show its words.
		return hasNoCase(c) || hasNoCase(previous)
				|| (Character.isUpperCase(c) && (Character.isLowerCase(previous) || Character.isLowerCase(next)));
	}

	private static boolean hasNoCase(char c) {
		return Character.isLetter(c) && !Character.isLowerCase(c) && !Character.isUpperCase(c);
	}

	/**
	 * Maps a letter that Unicode normalisation leaves alone, such as ł or ø, to the
	 * letter that people type in its place.
	 */
	private static char plain(char c) {
		int index = "ıłøđðςکی".indexOf(c);
		return (index >= 0) ? "iloddσكي".charAt(index) : c;
	}

	int length() {
		return this.letters.length();
	}

	boolean hasWord(String word) {
		return this.starts.stream()
			.anyMatch((start) -> this.letters.startsWith(word, start) && isBoundary(start + word.length()));
	}

	boolean isBoundary(int index) {
		return this.starts.get(index);
	}

	/**
	 * The end of the word that has this index, or -1 after the last.
	 */
	int wordEnd(int index) {
		return this.starts.nextSetBit(index + 1);
	}

	/**
	 * Where the digits start that end at an index.
	 */
	int withoutDigits(int end) {
		int at = end;
		while (at > 0 && Character.isDigit(this.letters.charAt(at - 1))) {
			at--;
		}
		return at;
	}

}
