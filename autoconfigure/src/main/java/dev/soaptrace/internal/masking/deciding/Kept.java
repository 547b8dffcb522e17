package dev.soaptrace.internal.masking.deciding;

import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Value;

/**
 * Shows what {@code masking.keep} names: the text of that element, attribute, header or
 * key, and nothing below it.
 *
 * @param selectors the property's entries
 */
record Kept(Selectors selectors) implements Rule {

	@Override
	public int cues() {
		return this.selectors.isEmpty() ? 0 : ALWAYS;
	}

	@Override
	public Verdict judge(Value value) {
		if (value.hasElements() || !value.isSound()) {
			return Verdict.NONE;
		}
		boolean named = switch (value.kind()) {
			case ELEMENT, ATTRIBUTE -> this.selectors.surelyName(value);
			case END_TAG -> false;
			default -> this.selectors.hasBareName(value.name().lowerCase());
		};
		// A pair is shown if its key is kept, unless that key is harmless and the value's
		// own name or another of its keys marks it as a secret.
		boolean byKey = this.selectors.hasBareName(value.key().lowerCase())
				&& (value.key().is(Trait.SECRET) || !value.is(Trait.SECRET));
		return (named || byKey) ? Verdict.SHOW : Verdict.NONE;
	}

}
