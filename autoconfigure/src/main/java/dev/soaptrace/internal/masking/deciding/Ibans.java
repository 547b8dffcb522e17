package dev.soaptrace.internal.masking.deciding;

import java.util.List;
import java.util.function.IntPredicate;

import dev.soaptrace.internal.masking.names.WordFile;
import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.Passage;

/**
 * Finds IBANs by their country's length and their check digits, and leaves their last
 * four characters.
 */
final class Ibans implements Finder {

	/** By {@link #country}, and zero where there is none. */
	private static final byte[] LENGTHS = new byte[26 * 26];

	private static final IntPredicate LETTER = (c) -> isLetter((char) c);

	static {
		WordFile.section("iban-lengths")
			.forEach(
					(entry) -> LENGTHS[country(entry.charAt(0), entry.charAt(1))] = Byte.parseByte(entry.substring(2)));
	}

	private static int country(char first, char second) {
		return 26 * ((first | 0x20) - 'a') + (second | 0x20) - 'a';
	}

	private static boolean isLetter(char c) {
		return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
	}

	private static boolean isAlphanumeric(char c) {
		return isLetter(c) || Shapes.isDigit(c);
	}

	static boolean isIban(String text) {
		String iban = Shapes.withoutSeparators(text);
		if (iban.length() < Shapes.SHORTEST_BY_SHAPE || !iban.chars().allMatch((c) -> isAlphanumeric((char) c))
				|| !isLetter(iban.charAt(0)) || !isLetter(iban.charAt(1))
				|| LENGTHS[country(iban.charAt(0), iban.charAt(1))] != iban.length()) {
			return false;
		}
		int remainder = 0;
		for (int i = 0; i < iban.length(); i++) {
			int digit = Character.digit(iban.charAt((i + 4) % iban.length()), 36);
			remainder = (remainder * ((digit > 9) ? 100 : 10) + digit) % 97;
		}
		return remainder == 1;
	}

	@Override
	public List<Cue> cues() {
		return List.of(Cue.of(LETTER, LETTER, Cue.DIGIT, Cue.DIGIT));
	}

	@Override
	public int shortestWord() {
		return Shapes.SHORTEST_BY_SHAPE;
	}

	@Override
	public int findAt(Passage passage, int at, Findings findings) {
		hideIbanAt(passage, at - 3, findings);
		return at;
	}

	private static void hideIbanAt(Passage passage, int start, Findings findings) {
		int missing = LENGTHS[country(passage.at(start), passage.at(start + 1))];
		int end = start;
		while (missing > 0 && isAlphanumeric(passage.at(end))) {
			end++;
			missing--;
			end = (missing > 0) ? Shapes.afterSeparator(passage, end) : end;
		}
		boolean startsAWord = !isAlphanumeric(passage.at(start - 1));
		if (missing > 0 && startsAWord && passage.layer().isCutAt(end)) {
			findings.withhold(passage.range(start, end), Doubt.CUT);
		}
		// With other characters on both sides it is rather a piece of Base64.
		else if (missing == 0 && end > start && (startsAWord || !isAlphanumeric(passage.at(end)))
				&& isIban(passage.source().substring(start, end))) {
			findings.hide(passage.range(start, Shapes.startOfLastFour(passage.source(), end)));
		}
	}

}
