package dev.soaptrace.internal.masking.deciding;

import java.util.List;

import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.HttpSchemes;
import dev.soaptrace.internal.masking.reading.InputKind;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.Passage;

/**
 * Finds the token after {@code Bearer}, {@code Basic} and HTTP's other schemes.
 */
final class HttpCredentials implements Finder {

	private static final int LONGEST_WORD = 15;

	@Override
	public List<Cue> cues() {
		return HttpSchemes.ALL.stream().map((scheme) -> Cue.inAnyCase(scheme + " ")).toList();
	}

	@Override
	public int shortestWord() {
		return IN_NO_WORD;
	}

	@Override
	public int findAt(Passage passage, int space, Findings findings) {
		for (String scheme : HttpSchemes.ALL) {
			int start = space - scheme.length();
			if (start >= passage.start() && passage.source().regionMatches(true, start, scheme, 0, scheme.length())
					&& !Character.isLetter(passage.at(start - 1))) {
				return hideToken(passage, scheme, space, findings);
			}
		}
		return space;
	}

	private static int hideToken(Passage passage, String scheme, int space, Findings findings) {
		String text = passage.source();
		int start = Markup.skipSpace(text, space, passage.end());
		int end = start;
		while (Character.isLetterOrDigit(passage.at(end)) || "-._~+/=|%".indexOf(passage.at(end)) >= 0) {
			end++;
		}
		if (passage.layer().isCutAt(end)) {
			findings.withhold(passage.range(start, end), Doubt.CUT);
			return end - 1;
		}
		end -= (end > start && text.charAt(end - 1) == '.') ? 1 : 0;
		if (end == start || text.startsWith("realm=", start)) {
			return space;
		}
		String token = text.substring(start, end);
		boolean word = Shapes.isWord(token);
		// Banks also write of bearer bonds and of basic accounts.
		boolean secret = switch (scheme) {
			case "Bearer" ->
				!word || (findings.reading.kind() != InputKind.BODY && text.charAt(space - scheme.length()) == 'B');
			case "Basic" -> BasicCredentials.passwordIn(token) != null;
			default -> token.length() > LONGEST_WORD;
		};
		if (!secret) {
			return space;
		}
		findings.hide(passage.range(start, end));
		if (!word) {
			findings.secrets.addCredentials(scheme + " " + token, true);
		}
		return end - 1;
	}

}
