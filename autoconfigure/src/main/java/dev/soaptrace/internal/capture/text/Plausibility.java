package dev.soaptrace.internal.capture.text;

import org.springframework.util.StringUtils;

/**
 * Judges whether a decoding gave the text that was meant. Masking finds secrets by the
 * markup round them, so text in the wrong charset would pass it unmasked.
 */
public final class Plausibility {

	/**
	 * A stray control character is a common reason for a rejected message, and worth
	 * seeing. One is allowed, and one more for each so many characters.
	 */
	private static final int CHARACTERS_PER_SUSPECT = 64;

	private Plausibility() {
	}

	static boolean isText(String text) {
		int allowed = 1 + text.length() / CHARACTERS_PER_SUSPECT;
		for (int i = 0; i < text.length(); i++) {
			char c = text.charAt(i);
			if ((c < ' ' || c > '~') && isSuspicious(c) && (c == 0 || --allowed < 0)) {
				return false;
			}
		}
		return true;
	}

	public static boolean isSuspicious(int c) {
		return (Character.isISOControl(c) && c != '\t' && c != '\n' && c != '\r') || c >= 0xFFFD;
	}

	/**
	 * Whether decoding as UTF-16 or UTF-32 was right. Almost any bytes decode as UTF-16,
	 * mostly to ideographs. A wrong byte order or an 8-bit charset leaves no ASCII, and a
	 * change of byte order halfway turns angle brackets into very rare characters.
	 */
	static boolean isWideText(String text) {
		boolean garbledMarkup = text.chars().anyMatch((c) -> c == 0x3C00 || c == 0x3E00 || c == 0x3C2F || c == 0x2F3C);
		return isText(text) && !garbledMarkup && (text.isEmpty() || text.chars().limit(64).anyMatch((c) -> c < 0x80));
	}

	/**
	 * EBCDIC pages agree on letters and angle brackets, but not on the punctuation of a
	 * CDATA section.
	 */
	static boolean isEbcdicText(String text) {
		return isText(text)
				&& StringUtils.countOccurrencesOf(text, "CDATA") == StringUtils.countOccurrencesOf(text, "<![CDATA");
	}

	/**
	 * Whether a guess at the charset cannot mislead masking: the text is mostly ASCII,
	 * and the names in its tags wholly so.
	 */
	static boolean survivesGuess(String text) {
		int doubtful = 0;
		boolean inTag = false;
		char quote = 0;
		for (int i = 0; i < text.length(); i++) {
			char c = text.charAt(i);
			if (c >= 0x80) {
				if (inTag && quote == 0) {
					return false;
				}
				doubtful++;
			}
			else if (c == '<' || (c == '>' && quote == 0)) {
				inTag = c == '<';
				quote = 0;
			}
			else if (inTag && (c == quote || (quote == 0 && (c == '"' || c == '\'')))) {
				quote = (quote == 0) ? c : 0;
			}
		}
		return doubtful <= text.length() / 4 && isText(text);
	}

	public static boolean startsLikeMarkup(String text) {
		for (int i = 0; i < text.length(); i++) {
			if (!Character.isWhitespace(text.charAt(i))) {
				return text.charAt(i) == '<';
			}
		}
		return true;
	}

}
