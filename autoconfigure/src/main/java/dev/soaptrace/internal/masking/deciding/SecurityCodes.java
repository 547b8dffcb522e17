package dev.soaptrace.internal.masking.deciding;

import java.util.regex.Pattern;

import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.Value;

/**
 * Hides a short number beside a card number, unless its name says that it is something
 * else.
 */
final class SecurityCodes implements Rule {

	/** Its cue, which no name gives. */
	private static final int SHORT_NUMBER = 1 << 30;

	/** American Express calls its code the card id. */
	private static final Pattern CODE_AS_ID = Pattern.compile("(c|card|.*cv.*|.*secur.*)_?id");

	@Override
	public int cues() {
		return SHORT_NUMBER;
	}

	@Override
	public Verdict judge(Value value) {
		return (isShortNumber(value) && Neighbours.any(value, CardsAndIbansByName::holdsACard)
				&& (!value.is(Trait.IDENTIFIES) || CODE_AS_ID.matcher(value.name().lowerCase()).matches()))
						? Verdict.HIDE_SUSPECT : Verdict.NONE;
	}

	static int cueOf(Reading reading, int value) {
		int length = reading.lengthAsNumber(value);
		return (length >= 3 && length <= 64) ? SHORT_NUMBER : 0;
	}

	private static boolean isShortNumber(Value value) {
		String source = value.source();
		int start = Markup.skipSpace(source, value.start(), value.end());
		int end = Markup.trimEnd(source, start, value.end());
		return (end - start == 3 || end - start == 4) && Shapes.isDigits(source, start, end);
	}

}
