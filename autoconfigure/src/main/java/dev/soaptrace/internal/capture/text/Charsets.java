package dev.soaptrace.internal.capture.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Finds the charsets that a body's labels name.
 */
public final class Charsets {

	/**
	 * Longer declarations exist only in theory.
	 */
	private static final int DECLARATION_WINDOW = 256;

	/**
	 * Any character may stand for the quote, whose code differs between EBCDIC pages.
	 */
	private static final Pattern DECLARATION = Pattern
		.compile("\\s*+<\\?xml[^>]*?encoding\\s*+=\\s*+.([A-Za-z0-9][\\w.:-]*+).");

	private static final String PROBE = "<a Z=/>";

	private static final byte[] ASCII_PROBE = PROBE.getBytes(StandardCharsets.US_ASCII);

	private static final byte[] EBCDIC_PROBE = HexFormat.of().parseHex("4c40e97e616e");

	private Charsets() {
	}

	public static @Nullable Charset find(@Nullable String name) {
		if (name == null) {
			return null;
		}
		try {
			return "utf-8".equalsIgnoreCase(name) ? StandardCharsets.UTF_8
					: Charset.forName(StringUtils.deleteAny(name, "' \t"));
		}
		catch (IllegalArgumentException ex) {
			return null;
		}
	}

	/**
	 * Returns the encoding that the XML declaration names.
	 * @param family a charset that is close enough to read the declaration with
	 */
	static @Nullable String declaredName(ByteBuffer bytes, Charset family) {
		if (bytes.remaining() > 1 && bytes.get(bytes.position()) == '<' && bytes.get(bytes.position() + 1) != '?') {
			return null;
		}
		String head = new String(bytes.array(), bytes.position(), Math.min(bytes.remaining(), DECLARATION_WINDOW),
				family);
		Matcher matcher = DECLARATION.matcher(head);
		return matcher.lookingAt() ? matcher.group(1) : null;
	}

	static boolean extendsAscii(Charset charset) {
		return charset.equals(StandardCharsets.UTF_8) || new String(ASCII_PROBE, charset).equals(PROBE);
	}

	static boolean isEbcdic(Charset charset) {
		return !charset.equals(StandardCharsets.UTF_8) && new String(EBCDIC_PROBE, charset).equals("< Z=/>");
	}

	static boolean isSingleByte(Charset charset) {
		return charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1;
	}

	/**
	 * Decodes all but an incomplete last character, or returns {@code null} if the action
	 * is to report and the bytes are not valid.
	 */
	static @Nullable BodyText decode(ByteBuffer bytes, Charset charset, CodingErrorAction action, boolean cut) {
		CharsetDecoder decoder = charset.newDecoder().onMalformedInput(action).onUnmappableCharacter(action);
		ByteBuffer input = bytes.duplicate();
		CharBuffer output = CharBuffer
			.allocate((int) Math.ceil(input.remaining() * (double) decoder.maxCharsPerByte()));
		if (decoder.decode(input, output, false).isError()) {
			return null;
		}
		return BodyText.of(output.flip().toString(), cut || input.hasRemaining());
	}

}
