package dev.soaptrace.internal.jdbc;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * The characters that a database can hold. PostgreSQL refuses a whole row for one that
 * its encoding lacks.
 *
 * @param charset the database's encoding
 */
record Encoding(Charset charset) {

	static final Encoding ANY = new Encoding(StandardCharsets.UTF_8);

	private static final String ONLY_IN_JAVAS_EUC_JP = "[¢£¬—‖−〜]";

	/**
	 * Reads PostgreSQL's name of an encoding. Each of them has at least ASCII.
	 */
	static Encoding named(String name) {
		// With SQL_ASCII the server stores the driver's UTF-8 as it comes. Java's EUC_TW
		// has far more than the server's.
		String javaName = name.replace("SQL_ASCII", "UTF8")
			.replace("EUC_TW", "US-ASCII")
			.replace("WIN874", "windows-874")
			.replace("WIN", "cp")
			.replace("ISO_8859_", "ISO-8859-")
			.replace("LATIN7", "ISO-8859-13")
			.replace("KOI8", "KOI8-");
		return new Encoding(Charset.isSupported(javaName) ? Charset.forName(javaName) : StandardCharsets.US_ASCII);
	}

	/**
	 * Puts a question mark for each character that is lacking, alike in a row and in a
	 * search for it.
	 */
	String substitute(String text) {
		if (equals(ANY)) {
			return text;
		}
		String held = new String(text.getBytes(this.charset), this.charset);
		return "EUC-JP".equals(this.charset.name()) ? held.replaceAll(ONLY_IN_JAVAS_EUC_JP, "?") : held;
	}

	/**
	 * Writes all but ASCII as escapes, so that nothing is lost.
	 */
	String escape(String json) {
		if (equals(ANY)) {
			return json;
		}
		StringBuilder escaped = new StringBuilder(json.length());
		for (char c : json.toCharArray()) {
			if (c < 0x80) {
				escaped.append(c);
			}
			else {
				escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
			}
		}
		return escaped.toString();
	}

}
