package dev.soaptrace.internal.masking.deciding;

import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;

/**
 * Hides a value that looks random where a secret may be: under a name such as key, ticket
 * or signature, or under a name in a header that says nothing else.
 */
final class DoubtfulNames implements Rule {

	/**
	 * The length that a value needs under a weak hint: an unknown name in a header, or a
	 * name such as "authorizationCode". A payment's approval code is shorter, and an
	 * OAuth code is not.
	 */
	private static final int SHORTEST_WITH_LITTLE_REASON = 16;

	@Override
	public int cues() {
		return Trait.DOUBTFUL.bit() | Trait.HEADER.bit() | Trait.SECRET.bit();
	}

	@Override
	public Verdict judge(Value value) {
		boolean doubtful = isDoubtful(value);
		if ((!doubtful && !isUnknownInAHeader(value)) || value.hasElements() || value.holdsDocument() || value.isKey()
				|| value.kind() == ValueKind.END_TAG) {
			return Verdict.NONE;
		}
		if (value.isCut()) {
			// The value is cut off, so its shape is unknown and the name decides. A bare
			// "key" is shown, because it is usually the key of a key/value pair.
			return (doubtful && !value.name().is(Trait.HOLDS_KEY)) ? Verdict.HIDE_SUSPECT : Verdict.NONE;
		}
		boolean littleReason = !doubtful || (value.name().is(Trait.CODE) && !value.name().is(Trait.IDENTIFIES));
		return ((!littleReason || value.length() >= SHORTEST_WITH_LITTLE_REASON) && Shapes.endsRandomly(value.sample()))
				? Verdict.HIDE_SUSPECT : Verdict.NONE;
	}

	private static boolean isDoubtful(Value value) {
		Value parent = value.parent();
		boolean nameless = value.name().is(Trait.GENERIC_RESULT)
				|| (value.name().is(Trait.HOLDS_VALUE) && value.keys().isEmpty());
		if (value.is(Trait.DOUBTFUL) || parent == null) {
			return value.is(Trait.DOUBTFUL);
		}
		return (nameless && parent.is(Trait.DOUBTFUL)) || (value.name().is(Trait.BARE_CODE) && isKnownByItsId(parent));
	}

	/**
	 * Whether the id of this element is itself the secret, as for a session or an empty
	 * token. Where a token has content, its id is only a reference.
	 */
	private static boolean isKnownByItsId(Value holder) {
		return holder.name().lowerCase().endsWith("session")
				|| (holder.name().is(Trait.SECRET) && holder.length() == 0 && !holder.hasElements());
	}

	private static boolean isUnknownInAHeader(Value value) {
		return (value.isWithin(Trait.HEADER) || value.is(Trait.HEADER))
				&& (value.kind() == ValueKind.ELEMENT || value.kind() == ValueKind.ATTRIBUTE)
				&& !value.is(Trait.IDENTIFIES) && !value.is(Trait.CODE) && !value.is(Trait.INNOCENT)
				&& !value.name().is(Trait.DESCRIPTIVE);
	}

}
