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
		return (isShortNumber(value) && (!value.is(Trait.IDENTIFIES) || isCodeAsId(value.name().lowerCase()))
				&& Neighbours.any(value, CardsAndIbansByName::holdsACard)) ? Verdict.HIDE_SUSPECT : Verdict.NONE;
	}

	private static boolean isCodeAsId(String name) {
		return !name.equals("id") && CODE_AS_ID.matcher(name).matches();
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
