package dev.soaptrace.internal.masking.deciding;

import java.util.List;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.reading.Sieve;

/**
 * Tells the reader of a parsed message what could be a secret, or lead to one, by asking
 * the rules and the finders for their cues.
 */
public final class Interests extends Sieve {

	private final Policy policy;

	private final List<String> sought;

	/**
	 * Creates the sieve.
	 * @param sought further names that are of interest, in lower case
	 */
	public Interests(Policy policy, List<String> sought) {
		this.policy = policy;
		this.sought = sought;
	}

	@Override
	protected boolean isNotable(Name name) {
		return (name.traits() & Rules.BUILT_IN_CUES) != 0 || this.sought.contains(name.lowerCase())
				|| ApplicationRules.mayName(name, this.policy);
	}

	@Override
	protected boolean mayTellASecret(String text, boolean oneWord) {
		return Finders.REMEMBERING.haveACueIn(text, oneWord) || CardsAndIbansByName.isACard(text);
	}

}
