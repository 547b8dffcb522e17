package dev.soaptrace.internal.masking.deciding;

import java.util.List;

import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.Passage;

/**
 * Finds JWTs, signed or encrypted: three or five parts in Base64, of which the first is a
 * JSON object.
 */
final class WebTokens implements Finder {

	/** An opening brace and a quote, in Base64. */
	private static final String START = "eyJ";

	private static final int SHORTEST_HEADER = 12;

	@Override
	public List<Cue> cues() {
		return List.of(Cue.of(START));
	}

	@Override
	public int shortestWord() {
		return SHORTEST_HEADER;
	}

	@Override
	public int findAt(Passage passage, int at, Findings findings) {
		int start = at + 1 - START.length();
		return Character.isLetterOrDigit(passage.at(start - 1)) ? at : hideTokenAt(passage, start, findings);
	}

	private static int hideTokenAt(Passage passage, int start, Findings findings) {
		int end = endOfPart(passage, start);
		boolean header = end - start >= SHORTEST_HEADER;
		int parts = 1;
		// A dot after the third part ends the sentence, unless another part follows.
		while (passage.at(end) == '.'
				&& (parts < 3 || endOfPart(passage, end + 1) > end + 1 || passage.layer().isCutAt(end + 1))) {
			end = endOfPart(passage, end + 1);
			parts++;
		}
		if (passage.layer().isCutAt(end)) {
			findings.withhold(passage.range(start, end), Doubt.CUT);
		}
		else if (header && parts >= 3) {
			findings.hide(passage.range(start, end));
		}
		return end;
	}

	private static int endOfPart(Passage passage, int start) {
		int at = start;
		while (Character.isLetterOrDigit(passage.at(at)) || "-_=+/".indexOf(passage.at(at)) >= 0) {
			at++;
		}
		return at;
	}

}
