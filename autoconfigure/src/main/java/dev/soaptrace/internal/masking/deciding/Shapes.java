package dev.soaptrace.internal.masking.deciding;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

import dev.soaptrace.internal.masking.names.Vocabulary;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.Passage;

/**
 * What a value looks like.
 */
final class Shapes {

	/** No card number, IBAN or token is shorter. */
	static final int SHORTEST_BY_SHAPE = 12;

	private static final int LONGEST_WORD = 15;

	private static final int SHORTEST_RANDOM = 8;

	/** Of a long value, this much tells whether it is random. */
	private static final int SAMPLE = 64;

	private static final Pattern FLAG = Pattern.compile("(?i)true|false|yes|no|on|off|[01ynjstf]");

	private static final String TIME = "\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?:Z|[+-]\\d\\d:?\\d\\d)?";

	private static final Pattern DATE_OR_TIME = Pattern
		.compile("(?:\\d{4}-\\d\\d-\\d\\d|\\d\\d?[./]\\d\\d?[./]\\d{4}|\\d{8}(?=T))(?:[T ]?(?:" + TIME
				+ "|\\d{6}Z?)|Z)?|" + TIME);

	private static final Pattern MAIL = Pattern
		.compile("[\\w.+-]{1,64}@[a-zA-Z\\d-]{2,64}(?:\\.[a-zA-Z\\d-]{1,64}){0,4}\\.[a-z]{2,12}");

	/** A MAC or IP address, a decimal, a version or a locale. */
	private static final Pattern DOTTED_OR_LOCALE = Pattern
		.compile("\\p{XDigit}{2}(?::\\p{XDigit}{2}){5}|v?\\d{1,6}(?:[.,]\\d{1,3}){1,3}|[a-z]{2}[-_][A-Z]{2}");

	private static final Pattern STATUS = Pattern.compile("-?\\d{1,3}|[A-Z]{2,16}(?:_[A-Z]{2,16}){1,8}");

	private static final Pattern HEX = Pattern.compile("\\{?\\p{XDigit}{8}(?:-?\\p{XDigit}{4}){2}[\\p{XDigit}-]*+}?");

	private Shapes() {
	}

	static boolean isFlag(String text) {
		return FLAG.matcher(text).matches();
	}

	static boolean isAddress(String text) {
		return text.startsWith("urn:") || text.startsWith("http://") || text.startsWith("https://");
	}

	static boolean isDateOrTime(String text) {
		return DATE_OR_TIME.matcher(text).matches();
	}

	/**
	 * Whether nobody would choose or issue it as a credential.
	 */
	static boolean isHarmless(String text) {
		return text.length() <= 2 || isFlag(text) || isAddress(text) || isDateOrTime(text)
				|| MAIL.matcher(text).matches() || DOTTED_OR_LOCALE.matcher(text).matches();
	}

	/**
	 * Whether it reads as the answer to how something went.
	 */
	static boolean isStatus(String text) {
		return STATUS.matcher(text).matches() || isSentence(text)
				|| (isWord(text.toLowerCase(Locale.ROOT)) && Vocabulary.continuesASentence(text));
	}

	/**
	 * Whether it has three words or more, and nothing random.
	 */
	static boolean isSentence(String text) {
		String[] words = text.split(" ");
		return words.length >= 3 && Arrays.stream(words).noneMatch(Shapes::looksRandom) && text.indexOf('"') < 0;
	}

	/**
	 * Whether it looks like a word of a sentence.
	 */
	static boolean isWord(String text) {
		for (int at = 0; at < text.length(); at++) {
			char c = text.charAt(at);
			if (!Character.isLowerCase(c) && !(at == 0 && Character.isLetter(c))
					&& !(at == text.length() - 1 && c == '.')) {
				return false;
			}
		}
		return text.length() <= LONGEST_WORD;
	}

	static boolean isDigits(String source, int start, int end) {
		for (int at = start; at < end; at++) {
			if (!isDigit(source.charAt(at))) {
				return false;
			}
		}
		return true;
	}

	static boolean isDigit(char c) {
		return c >= '0' && c <= '9';
	}

	/**
	 * Whether it looks random, perhaps after one word such as a scheme.
	 */
	static boolean endsRandomly(String text) {
		int space = text.indexOf(' ');
		return looksRandom((space > 0 && space <= LONGEST_WORD && Markup.nameEnd(text, 0) == space)
				? text.substring(space + 1) : text);
	}

	/**
	 * Whether it looks like what a machine draws, and not like a word, a name, an address
	 * or a running number such as {@code ORD-2026-17}.
	 */
	static boolean looksRandom(String text) {
		String sample = text.substring(0, Math.min(text.length(), SAMPLE));
		if (sample.length() < SHORTEST_RANDOM || sample.chars().anyMatch((c) -> c <= ' ' || c == '"')
				|| isHarmless(sample)) {
			return false;
		}
		if (isDigits(sample, 0, sample.length())) {
			return sample.length() > LONGEST_WORD;
		}
		int switches = switchesBetweenLettersAndDigits(sample);
		return HEX.matcher(sample).matches() || switches >= 2
				|| (switches == 1 && longestRun(sample) >= 2 * SHORTEST_RANDOM) || hasRandomLetters(sample);
	}

	private static int switchesBetweenLettersAndDigits(String text) {
		int switches = 0;
		for (int i = 1; i < text.length(); i++) {
			char left = text.charAt(i - 1);
			char right = text.charAt(i);
			switches += ((isDigit(left) && Character.isLetter(right)) || (Character.isLetter(left) && isDigit(right)))
					? 1 : 0;
		}
		return switches;
	}

	private static int longestRun(String text) {
		return Arrays.stream(text.split("[^\\p{Alnum}]")).mapToInt(String::length).max().orElse(0);
	}

	/** Words have vowels, and in camel case they are longer than two or three letters. */
	private static boolean hasRandomLetters(String text) {
		int letters = 0;
		int vowels = 0;
		int humps = 0;
		for (int i = 0; i < text.length(); i++) {
			char c = text.charAt(i);
			if (c < 128 && Character.isLetter(c)) {
				letters++;
				vowels += ("aeiou".indexOf(c | 0x20) >= 0) ? 1 : 0;
				humps += (i > 0 && Character.isUpperCase(c) && Character.isLowerCase(text.charAt(i - 1))) ? 1 : 0;
			}
		}
		return letters >= 10 && (vowels * 5 <= letters || humps * 4 >= letters);
	}

	/**
	 * Skips what people and forms put between the groups of a number.
	 */
	static int afterSeparator(Passage passage, int index) {
		int at = index;
		while (at < index + 2 && isSeparator(passage.at(at))) {
			at++;
		}
		return at;
	}

	private static boolean isSeparator(int c) {
		return c == '-' || c == '+' || Character.isSpaceChar(c);
	}

	static String withoutSeparators(String number) {
		StringBuilder bare = new StringBuilder(number.length());
		for (int i = 0; i < number.length(); i++) {
			if (!isSeparator(number.charAt(i))) {
				bare.append(number.charAt(i));
			}
		}
		return bare.toString();
	}

	/**
	 * Where the last four letters or digits before an index begin.
	 */
	static int startOfLastFour(String source, int end) {
		int at = end;
		for (int found = 0; found < 4 && at > 0; at--) {
			found += Character.isLetterOrDigit(source.charAt(at - 1)) ? 1 : 0;
		}
		return at;
	}

}
