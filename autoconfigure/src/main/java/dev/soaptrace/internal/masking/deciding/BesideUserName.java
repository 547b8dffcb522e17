package dev.soaptrace.internal.masking.deciding;

import java.util.regex.Pattern;

import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Value;

/**
 * Hides what looks like a password beside a user name, where no neighbour is named as
 * one. That finds it in a language or an abbreviation that the word list lacks.
 */
final class BesideUserName implements Rule {

	/** Letters with digits or signs, but no running number such as INC-20417. */
	private static final Pattern PASSWORD = Pattern
		.compile("(?!\\p{L}+-[\\d-]+$)(?=.*\\p{L})(?=.*[\\d!#$%&*+?@])\\S{6,128}");

	private static final Pattern NO_LOGIN_NAME = Pattern.compile(".*(id|by_?user.*)");

	@Override
	public int cues() {
		return Trait.USER.bit() | Trait.DOUBTFUL.bit();
	}

	@Override
	public Verdict judge(Value value) {
		return (isBesideAUser(value) && hasNoOtherMeaning(value) && looksLikeAPassword(value)
				&& !Neighbours.any(value, (other) -> other.is(Trait.SECRET))) ? Verdict.HIDE_SUSPECT : Verdict.NONE;
	}

	private static boolean isBesideAUser(Value value) {
		if (value.is(Trait.DOUBTFUL)) {
			return Neighbours.any(value, (other) -> other.is(Trait.USER));
		}
		Value previous = value.previous();
		return previous != null && previous.is(Trait.USER) && !previous.hasElements()
				&& !NO_LOGIN_NAME.matcher(previous.name().lowerCase()).matches();
	}

	private static boolean hasNoOtherMeaning(Value value) {
		return !value.is(Trait.IDENTIFIES) && !value.is(Trait.CODE) && !value.is(Trait.INNOCENT) && !value.isKey()
				&& (value.is(Trait.DOUBTFUL) || !value.name().is(Trait.DESCRIPTIVE));
	}

	private static boolean looksLikeAPassword(Value value) {
		return !value.hasElements() && !value.holdsDocument() && value.length() <= 256
				&& PASSWORD.matcher(value.text()).matches() && !Shapes.isHarmless(value.text());
	}

}
