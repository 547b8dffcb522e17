package dev.soaptrace.internal.masking.deciding;

import java.util.List;
import java.util.Locale;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.reading.Sieve;

/**
 * Tells the reader of a parsed message what could be a secret, or lead to one, by asking
 * the rules and the finders for their cues.
 */
public final class Interests extends Sieve {

	private final Policy policy;

	private final List<String> sought;

	private final boolean all;

	/**
	 * Creates the sieve.
	 * @param sought further names that are of interest, in lower case
	 * @param all whether everything is
	 */
	public Interests(Policy policy, List<String> sought, boolean all) {
		this.all = all;
		this.policy = policy;
		this.sought = sought;
	}

	public static boolean mayLogIn(Name operation) {
		return CredentialBlocks.mayLogIn(operation);
	}

	@Override
	protected boolean isNotable(Name name) {
		return this.all || (name.traits() & Rules.BUILT_IN_CUES) != 0 || this.sought.contains(name.lowerCase())
				|| ApplicationRules.mayName(name, this.policy);
	}

	@Override
	protected boolean seeksIn(String json) {
		return this.all
				|| (!this.sought.isEmpty() && this.sought.stream().anyMatch(json.toLowerCase(Locale.ROOT)::contains));
	}

	@Override
	protected boolean mayTellASecret(String text, boolean oneWord) {
		return Finders.REMEMBERING.haveACueIn(text, oneWord) || CardsAndIbansByName.isACard(text);
	}

}
