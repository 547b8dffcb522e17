package dev.soaptrace.internal.masking;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

import org.jspecify.annotations.Nullable;

/**
 * Knows HTTP's credentials and cookies, whose parts are echoed more often than the whole.
 */
final class Credentials {

	private static final List<String> SCHEMES = List.of("Bearer", "Basic", "Negotiate", "NTLM");

	/** Shorter cookies are preferences, such as a language, and turn up everywhere. */
	private static final int SHORTEST_COOKIE = 8;

	private static final int LONGEST_WORD = 15;

	private Credentials() {
	}

	static void remember(String value, Secrets secrets) {
		String whole = value.strip();
		String token = whole.substring(skipScheme(whole, 0, whole.length()));
		secrets.add(token);
		if (whole.regionMatches(true, 0, "Basic ", 0, 6)) {
			String pair = decodeBasic(token);
			if (pair != null) {
				int colon = pair.indexOf(':');
				// Without a password, the user name is an API key.
				secrets.add((colon + 1 < pair.length()) ? pair.substring(colon + 1) : pair.substring(0, colon));
			}
		}
	}

	static void rememberHeader(String name, String value, Secrets secrets) {
		String header = name.toLowerCase(Locale.ROOT);
		if (header.contains("cookie")) {
			for (String cookie : value.split(";")) {
				String content = cookie.substring(cookie.indexOf('=') + 1).replace("\"", "").strip();
				if (content.length() >= SHORTEST_COOKIE) {
					secrets.add(content);
				}
				if (header.startsWith("set-")) {
					return;
				}
			}
			return;
		}
		remember(value, secrets);
		if (header.endsWith("authorization")) {
			secrets.add(value.substring(value.indexOf(' ') + 1));
		}
	}

	/** Where the token starts, after any scheme. */
	static int skipScheme(String text, int start, int end) {
		for (String scheme : SCHEMES) {
			int space = start + scheme.length();
			if (space < end && text.charAt(space) == ' '
					&& text.regionMatches(true, start, scheme, 0, scheme.length())) {
				return Markup.skipSpace(text, space, end);
			}
		}
		return start;
	}

	/** A quick test of the two letters before a space, as it runs for every space. */
	static boolean mayEndScheme(String text, int space) {
		if (space < 4) {
			return false;
		}
		int last = text.charAt(space - 1) | 0x20;
		int before = text.charAt(space - 2) | 0x20;
		return (last == 'r' && before == 'e') || (last == 'c' && before == 'i') || (last == 'e' && before == 't')
				|| (last == 'm' && before == 'l');
	}

	/** Mask any token after this space, and return the last index that was dealt with. */
	static int scan(Pass pass, Layer layer, int from, int space, int to) {
		String text = layer.text;
		for (String scheme : SCHEMES) {
			int start = space - scheme.length();
			if (start >= from && text.regionMatches(true, start, scheme, 0, scheme.length())
					&& !Character.isLetter(Markup.peek(text, start - 1))) {
				return maskToken(pass, layer, scheme, space, to);
			}
		}
		return space;
	}

	private static int maskToken(Pass pass, Layer layer, String scheme, int space, int to) {
		String text = layer.text;
		int start = Markup.skipSpace(text, space, to);
		int end = start;
		while (end < to
				&& (Character.isLetterOrDigit(text.charAt(end)) || "-._~+/=|%".indexOf(text.charAt(end)) >= 0)) {
			end++;
		}
		if (layer.isCutAt(end)) {
			pass.withhold(layer, start, end, Doubt.CUT);
			return end - 1;
		}
		end -= (end > start && text.charAt(end - 1) == '.') ? 1 : 0;
		if (end == start || text.startsWith("realm=", start)) {
			return space;
		}
		String token = text.substring(start, end);
		boolean word = isWord(text, start, end);
		// Banks also write of bearer bonds and of basic accounts.
		boolean secret = switch (scheme) {
			case "Bearer" -> !word || (pass.kind != InputKind.BODY && text.charAt(space - scheme.length()) == 'B');
			case "Basic" -> decodeBasic(token) != null;
			default -> token.length() > LONGEST_WORD;
		};
		if (!secret) {
			return space;
		}
		pass.mask(layer, start, end);
		if (!word) {
			remember(scheme + " " + token, pass.secrets);
		}
		return end - 1;
	}

	/** Whether the range looks like a word of a sentence. */
	static boolean isWord(String text, int start, int end) {
		for (int at = start; at < end; at++) {
			char c = text.charAt(at);
			if (!Character.isLowerCase(c) && !(at == start && Character.isLetter(c)) && !(at == end - 1 && c == '.')) {
				return false;
			}
		}
		return end - start <= LONGEST_WORD;
	}

	private static @Nullable String decodeBasic(String token) {
		try {
			byte[] bytes = Base64.getDecoder().decode(token);
			String pair = new String(bytes, StandardCharsets.UTF_8);
			if (pair.indexOf('\uFFFD') >= 0 && !isWord(token, 0, token.length())) {
				pair = new String(bytes, StandardCharsets.ISO_8859_1);
			}
			return (pair.indexOf(':') >= 0 && pair.indexOf('\uFFFD') < 0) ? pair : null;
		}
		catch (IllegalArgumentException ex) {
			return null;
		}
	}

}
