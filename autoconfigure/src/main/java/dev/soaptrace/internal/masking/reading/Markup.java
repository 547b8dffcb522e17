package dev.soaptrace.internal.masking.reading;

/**
 * The lexical facts of XML, read leniently enough for HTML and for prose.
 */
public final class Markup {

	static final String CDATA = "<![CDATA[";

	private static final String COMMENT = "<!--";

	private static final boolean[] ASCII_NAME = new boolean[128];

	static {
		for (char c = 0; c < 128; c++) {
			ASCII_NAME[c] = Character.isLetterOrDigit(c) || "_-.:".indexOf(c) >= 0;
		}
	}

	private Markup() {
	}

	static boolean isNameChar(char c) {
		return (c < 128) ? ASCII_NAME[c] : !Character.isSpaceChar(c);
	}

	public static boolean isQuote(char c) {
		return c == '"' || c == '\'';
	}

	static boolean isNameStart(char c) {
		return c >= ':' && isNameChar(c);
	}

	public static int nameEnd(String text, int from) {
		int at = from;
		while (at < text.length() && isNameChar(text.charAt(at))) {
			at++;
		}
		return at;
	}

	/** The character at an index, or NUL outside the text. */
	public static char peek(String text, int index) {
		return (index >= 0 && index < text.length()) ? text.charAt(index) : 0;
	}

	public static int skipSpace(String text, int from, int to) {
		int at = from;
		while (at < to && text.charAt(at) <= ' ') {
			at++;
		}
		return at;
	}

	/** The index after any byte order mark and space. */
	static int contentStart(String text) {
		return skipSpace(text, (peek(text, 0) == '\uFEFF') ? 1 : 0, text.length());
	}

	public static int trimEnd(String text, int from, int to) {
		int at = to;
		while (at > from && text.charAt(at - 1) <= ' ') {
			at--;
		}
		return at;
	}

	/** The index of a character within a range, or the end of that range. */
	public static int find(String text, char c, int from, int to) {
		int at = from;
		while (at < to && text.charAt(at) != c) {
			at++;
		}
		return at;
	}

	static int nextBracket(String text, int from) {
		int at = text.indexOf('<', from);
		return (at >= 0) ? at : text.length();
	}

	/**
	 * Find the next tag or declaration. CDATA sections, comments, processing instructions
	 * and stray brackets are part of the text before it.
	 */
	static int nextTag(String text, int from) {
		int at = nextBracket(text, from);
		while (at < text.length() && !isTag(text, at)) {
			at = nextBracket(text, isSection(text, at) ? sectionEnd(text, at) : at + 1);
		}
		return at;
	}

	static boolean isTag(String text, int bracket) {
		char next = peek(text, bracket + 1);
		return next == '/' || isNameStart(next) || (next == '!' && Character.isLetter(peek(text, bracket + 2)));
	}

	/** Whether a CDATA section, a comment or a processing instruction starts here. */
	static boolean isSection(String text, int at) {
		return text.startsWith("<?", at) || text.startsWith(COMMENT, at) || text.startsWith(CDATA, at);
	}

	static boolean isCutSectionStart(String text, int at) {
		int length = text.length() - at;
		return text.regionMatches(at, CDATA, 0, length) || text.regionMatches(at, COMMENT, 0, length);
	}

	static int sectionContentStart(String text, int section) {
		if (text.charAt(section + 1) == '?') {
			return section + 2;
		}
		return section + ((text.charAt(section + 2) == '-') ? COMMENT : CDATA).length();
	}

	static int sectionContentEnd(String text, int section) {
		int at = text.indexOf(terminator(text, section), sectionContentStart(text, section));
		return (at >= 0) ? at : text.length();
	}

	static int sectionEnd(String text, int section) {
		return Math.min(text.length(), sectionContentEnd(text, section) + terminator(text, section).length());
	}

	private static String terminator(String text, int section) {
		if (text.charAt(section + 1) == '?') {
			return "?>";
		}
		return (text.charAt(section + 2) == '-') ? "-->" : "]]>";
	}

	/** The index after an end tag, or after as much of one as there is. */
	static int endTagEnd(String text, int nameEnd) {
		int at = skipSpace(text, nameEnd, text.length());
		return (peek(text, at) == '>') ? at + 1 : nameEnd;
	}

	/** The index of the bracket that closes a declaration, or the length of the text. */
	static int declarationEnd(String text, int start) {
		boolean subset = false;
		int at = start + 2;
		while (at < text.length() && (subset || text.charAt(at) != '>')) {
			char c = text.charAt(at);
			if (c == '"' || c == '\'') {
				at = find(text, c, at + 1, text.length());
			}
			else if (c == '[' || c == ']') {
				subset = c == '[';
			}
			at = (c == '<' && isSection(text, at)) ? sectionEnd(text, at) : at + 1;
		}
		return Math.min(at, text.length());
	}

}
