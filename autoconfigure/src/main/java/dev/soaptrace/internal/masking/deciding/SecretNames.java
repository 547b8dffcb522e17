package dev.soaptrace.internal.masking.deciding;

import java.util.regex.Pattern;

import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;

/**
 * Hides a value whose name or key is that of a secret. An element with children is
 * normally left to {@link CredentialBlocks}, because one such as {@code setPassword} also
 * holds a user name, which should stay readable.
 */
final class SecretNames implements Rule {

	private static final Pattern BRAND_OR_RESULT = Pattern.compile("[A-Z]{1,2}");

	@Override
	public int cues() {
		return Trait.SECRET.bit() | Trait.CREDENTIAL_HEADER.bit();
	}

	@Override
	public Verdict judge(Value value) {
		if (!value.is(Trait.SECRET) && !isCredentialHeader(value)) {
			return Verdict.NONE;
		}
		if (value.isContainer()) {
			return (!value.isSound() || value.name().is(Trait.HOLDS_VALUE)) ? Verdict.HIDE : Verdict.NONE;
		}
		return (value.isSound() && !value.isCut() && isHarmless(value)) ? Verdict.NONE : Verdict.HIDE;
	}

	/** As the name of an element, "authorization" is only doubtful. */
	private static boolean isCredentialHeader(Value value) {
		boolean xml = value.kind() == ValueKind.ELEMENT || value.kind() == ValueKind.ATTRIBUTE
				|| value.kind() == ValueKind.END_TAG;
		return value.is(Trait.CREDENTIAL_HEADER) && !(xml && value.name().is(Trait.CREDENTIAL_HEADER));
	}

	private static boolean isHarmless(Value value) {
		if (value.kind() == ValueKind.END_TAG || value.length() > 256 || value.isTextPartial()) {
			return false;
		}
		String text = value.text();
		if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
				|| (value.is(Trait.FLAG) && Shapes.isFlag(text))) {
			return true;
		}
		if (!value.is(Trait.PASSWORD) && BRAND_OR_RESULT.matcher(text).matches()) {
			// A card's brand or the result of a check, as in CardCode="VI".
			return true;
		}
		// As in <code>INVALID_TOKEN</code><text>The token has expired</text>.
		boolean errorText = value.name().is(Trait.MAY_HOLD_VALUE) && !value.name().is(Trait.SECRET)
				&& Shapes.isSentence(text);
		return errorText || (value.kind() == ValueKind.LABELLED && Sentences.goOnWith(value));
	}

}
