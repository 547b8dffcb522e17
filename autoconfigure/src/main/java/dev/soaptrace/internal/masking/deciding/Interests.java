package dev.soaptrace.internal.masking.deciding;

import java.util.List;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Names;
import dev.soaptrace.internal.masking.reading.Sieve;
import org.jspecify.annotations.Nullable;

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
	 * @param repliesTo the operation, if the message is a reply
	 */
	public Interests(Policy policy, List<String> sought, @Nullable QName repliesTo) {
		this.all = repliesTo != null && CredentialBlocks.mayLogIn(Names.of(repliesTo.getLocalPart()));
		this.policy = policy;
		this.sought = sought;
	}

	@Override
	protected boolean isNotable(Name name) {
		return this.all || (name.traits() & Rules.BUILT_IN_CUES) != 0 || this.sought.contains(name.lowerCase())
				|| ApplicationRules.mayName(name, this.policy);
	}

	@Override
	protected boolean mayTellASecret(String text, boolean oneWord) {
		return Finders.REMEMBERING.haveACueIn(text, oneWord) || CardsAndIbansByName.isACard(text);
	}

}
