package dev.soaptrace.internal.jdbc;

import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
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

	/**
	 * Reads PostgreSQL's name of an encoding. Each of them has at least ASCII.
	 */
	static Encoding named(String name) {
		// With SQL_ASCII the server stores the driver's UTF-8 as it comes.
		String javaName = name.replace("SQL_ASCII", "UTF8")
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
		return equals(ANY) ? text : new String(text.getBytes(this.charset), this.charset);
	}

	/**
	 * Writes each character that is lacking as an escape, so that none is lost.
	 */
	String escape(String json) {
		if (equals(ANY)) {
			return json;
		}
		CharsetEncoder encoder = this.charset.newEncoder();
		StringBuilder escaped = new StringBuilder(json.length());
		for (char c : json.toCharArray()) {
			if (c < 0x80 || encoder.canEncode(c)) {
				escaped.append(c);
			}
			else {
				escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
			}
		}
		return escaped.toString();
	}

}
