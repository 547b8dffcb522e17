package dev.soaptrace.internal.masking.deciding;

import java.util.regex.Pattern;

import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.Range;
import dev.soaptrace.internal.masking.reading.Value;

/**
 * Hides a short number beside a card number, unless its name says that it is something
 * else.
 */
final class SecurityCodes implements Rule {

	/** American Express calls its code the card id. */
	private static final Pattern CODE_AS_ID = Pattern.compile("(c|card|.*cv.*|.*secur.*)_?id");

	@Override
	public Verdict judge(Value value) {
		return (isShortNumber(value) && Neighbours.any(value, CardsAndIbansByName::holdsACard)
				&& (!value.is(Trait.IDENTIFIES) || CODE_AS_ID.matcher(value.name().lowerCase()).matches()))
						? Verdict.HIDE_SUSPECT : Verdict.NONE;
	}

	private static boolean isShortNumber(Value value) {
		if (value.length() < 3 || value.length() > 64 || value.hasElements()) {
			return false;
		}
		Range range = value.range();
		String source = range.layer().text();
		int start = Markup.skipSpace(source, range.start(), range.end());
		int end = Markup.trimEnd(source, start, range.end());
		return (end - start == 3 || end - start == 4) && Shapes.isDigits(source, start, end);
	}

}
