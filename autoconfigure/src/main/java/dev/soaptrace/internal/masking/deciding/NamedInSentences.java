package dev.soaptrace.internal.masking.deciding;

import java.util.List;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Names;
import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.names.Vocabulary;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.Passage;

/**
 * Finds a secret that follows its name in a sentence, if it has a digit or stands in
 * quotes: "your PIN is 4711", "wrong password 'hunter'".
 */
final class NamedInSentences implements Finder {

	private static final int LONGEST_NAME = 32;

	private static final List<String> VERBS = List.of(" is", " was", " ist", " lautet", " est", " es");

	@Override
	public List<Cue> cues() {
		return List.of(Cue.of((c) -> Cue.DIGIT.test(c) || Markup.isQuote((char) c)));
	}

	@Override
	public int shortestWord() {
		return IN_NO_WORD;
	}

	@Override
	public int findAt(Passage passage, int at, Findings findings) {
		if (Markup.isQuote(passage.at(at)) && passage.at(at - 1) > ' ') {
			return at;
		}
		int start = at;
		while (passage.at(start - 1) > ' ') {
			start--;
		}
		int end = at;
		while (passage.at(end) > ' ') {
			end++;
		}
		if (end - start >= 3 && followsASecretsName(passage, start - 1) && !isFollowedByAUnit(passage, end)) {
			hide(passage, start, end, findings);
		}
		return end;
	}

	/** As in "password 100 days old". */
	private static boolean isFollowedByAUnit(Passage passage, int space) {
		int end = space + 1;
		while (end - space < LONGEST_NAME && Character.isLetter(passage.at(end))) {
			end++;
		}
		return end > space + 1 && Names.at(passage.source(), space + 1, end).is(Trait.MEASURE);
	}

	/** The name may have several words, as "verification code" has. */
	private static boolean followsASecretsName(Passage passage, int space) {
		int end = (passage.at(space - 1) == ':' && Shapes.isDigit(passage.at(space + 1))) ? space - 1 : space;
		if (passage.at(space) != ' ' || (!Character.isLetter(passage.at(end - 1)) && passage.at(end - 1) != '2')) {
			return false;
		}
		for (String verb : VERBS) {
			end = passage.source().startsWith(verb, space - verb.length()) ? space - verb.length() : end;
		}
		int start = end;
		while (end - start < LONGEST_NAME && (Character.isLetter(passage.at(start - 1))
				|| passage.at(start - 1) == ((start == end) ? '2' : ' '))) {
			start--;
		}
		if (end - start < 3) {
			return false;
		}
		int lastWord = end;
		while (lastWord > start && passage.at(lastWord - 1) != ' ') {
			lastWord--;
		}
		// Most words have no trait, and the cache knows that at once.
		Name last = Names.at(passage.source(), lastWord, end);
		return (last.is(Trait.SECRET) || last.is(Trait.CODE) || last.is(Trait.DOUBTFUL) || last.is(Trait.IDENTIFIES))
				&& Vocabulary.endsInASecretsName(passage.source().substring(start, end));
	}

	private static void hide(Passage passage, int from, int to, Findings findings) {
		int start = ("\"'([".indexOf(passage.at(from)) >= 0) ? from + 1 : from;
		int end = to;
		while (end > start && "\"')].,;:".indexOf(passage.at(end - 1)) >= 0) {
			end--;
		}
		String secret = passage.source().substring(start, end);
		if (secret.length() >= 3 && !Shapes.isHarmless(secret) && secret.indexOf('=') < 0 && secret.indexOf('<') < 0) {
			findings.hide(passage.range(start, end));
		}
	}

}
