package dev.soaptrace.internal.masking.deciding;

import java.util.regex.Pattern;

import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Value;

/**
 * Shortens a number whose name says card or IBAN, even if it is mistyped. A correct one
 * is found by its shape under any name.
 */
final class CardsAndIbansByName implements Rule {

	private static final int LONGEST = 256;

	private static final Pattern CARD = Pattern.compile("(?=(?:\\D*\\d){11})[\\p{Alnum}\\p{Z}.+-]{11,28}");

	private static final Pattern IBAN = Pattern.compile("(?=(?:\\D*\\d){6})[\\p{Alnum}\\p{Z}.+-]{11,48}");

	@Override
	public int cues() {
		return Trait.CARD.bit() | Trait.IBAN.bit();
	}

	@Override
	public Verdict judge(Value value) {
		boolean card = saysCard(value);
		if ((!card && !value.is(Trait.IBAN)) || value.hasElements() || value.length() > LONGEST) {
			return Verdict.NONE;
		}
		if (value.isCut()) {
			return Verdict.HIDE;
		}
		return (card ? CARD : IBAN).matcher(value.text()).matches() ? Verdict.LAST_FOUR : Verdict.NONE;
	}

	static boolean holdsACard(Value value) {
		return !value.hasElements() && value.length() >= 11 && value.length() <= LONGEST && (saysCard(value)
				? CARD.matcher(value.text()).matches() : !startsWithALetter(value) && CardNumbers.isCard(value.text()));
	}

	/**
	 * The same for a text alone. A short number beside it is a secret.
	 */
	static boolean isACard(String text) {
		return text.length() >= 11 && text.length() <= LONGEST && !Character.isLetter(text.charAt(0))
				&& CardNumbers.isCard(text.strip());
	}

	/** Most neighbours of a number are words, and need not be copied to tell. */
	private static boolean startsWithALetter(Value value) {
		return Character.isLetter(value.source().charAt(value.start()));
	}

	private static boolean saysCard(Value value) {
		Value parent = value.parent();
		return value.is(Trait.CARD) || (value.is(Trait.BARE_CODE) && !value.is(Trait.IDENTIFIES) && parent != null
				&& parent.is(Trait.CARD));
	}

}
