package dev.soaptrace.internal.masking.reading;

import java.util.List;

/**
 * The words that come before HTTP's credentials, and belong to the same value.
 */
public final class HttpSchemes {

	/** The schemes. */
	public static final List<String> ALL = List.of("Bearer", "Basic", "Negotiate", "NTLM");

	private static final int LONGEST = ALL.stream().mapToInt(String::length).max().orElseThrow();

	private HttpSchemes() {
	}

	/**
	 * Where the token starts, after any scheme.
	 */
	public static int skip(String text, int start, int end) {
		int limit = Math.min(end, start + LONGEST + 1);
		int space = Markup.find(text, ' ', start, limit);
		for (int i = 0; space < limit && i < ALL.size(); i++) {
			if (ALL.get(i).length() == space - start && text.regionMatches(true, start, ALL.get(i), 0, space - start)) {
				return Markup.skipSpace(text, space, end);
			}
		}
		return start;
	}

}
