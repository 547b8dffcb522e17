package dev.soaptrace.internal.recording;

import java.util.HexFormat;

/**
 * Keeps text from a message short, and on its line.
 */
public final class Texts {

	/** The most characters kept of a name, such as an operation or a field's value. */
	public static final int NAME = 256;

	/** The most characters kept of a reason, an exception message, a URI or a header. */
	public static final int SENTENCE = 2048;

	private Texts() {
	}

	/**
	 * Cuts text that is already masked: the other order would let a cut secret through.
	 */
	public static String cut(String text, int max) {
		if (text.length() <= max) {
			return text;
		}
		return text.substring(0, Character.isHighSurrogate(text.charAt(max - 2)) ? max - 2 : max - 1) + '\u2026';
	}

	/**
	 * Escapes whatever could start a line, steer a terminal or reorder text.
	 */
	public static String oneLine(String text) {
		int plain = 0;
		while (plain < text.length() && text.charAt(plain) >= ' ' && text.charAt(plain) <= '~') {
			plain++;
		}
		if (plain == text.length()) {
			return text;
		}
		StringBuilder line = new StringBuilder(text.length() + 16);
		for (int i = 0; i < text.length(); i++) {
			char c = text.charAt(i);
			switch (c) {
				case '\n' -> line.append("\\n");
				case '\r' -> line.append("\\r");
				case '\t' -> line.append("\\t");
				default -> {
					if (Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069)) {
						line.append("\\u").append(HexFormat.of().toHexDigits(c));
					}
					else {
						line.append(c);
					}
				}
			}
		}
		return line.toString();
	}

}
