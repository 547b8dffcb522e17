package dev.soaptrace.internal.masking.deciding;

import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;

/**
 * Hides the credentials of the protocols themselves: SAML, WS-Security and
 * {@code Authorization}. It comes before {@link Kept}, so no setting shows them.
 */
final class SecurityTokens implements Rule {

	@Override
	public int cues() {
		return Trait.TOKEN.bit() | Trait.SECRET.bit() | Trait.CREDENTIAL_HEADER.bit();
	}

	@Override
	public Verdict judge(Value value) {
		if (value.name().is(Trait.TOKEN) && value.kind() == ValueKind.ELEMENT) {
			return Verdict.HIDE_TOKEN;
		}
		return (isInWsSecurity(value) || isAuthorization(value)) ? Verdict.HIDE_FIRMLY : Verdict.NONE;
	}

	private static boolean isInWsSecurity(Value value) {
		Value parent = value.parent();
		return parent != null && value.kind() == ValueKind.ELEMENT && value.is(Trait.SECRET) && !value.isContainer()
				&& (parent.name().lowerCase().equals("usernametoken") || parent.name().local().equals("Security"));
	}

	/**
	 * Whether a value is an {@code Authorization} or WSSE credential. Outside a transport
	 * header it must also look random, because there the name may mean a payment
	 * approval.
	 */
	private static boolean isAuthorization(Value value) {
		String name = (value.name().is(Trait.CREDENTIAL_HEADER) ? value.name() : value.key()).lowerCase();
		return (name.endsWith("authorization") || name.endsWith("wsse"))
				&& (value.kind() == ValueKind.HEADER || (!value.isContainer() && Shapes.endsRandomly(value.sample())));
	}

}
