package dev.soaptrace.internal.masking.deciding;

import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Value;

/**
 * The rules of one exchange, in their order. The first with an opinion decides.
 */
final class Rules implements Rule {

	/**
	 * The built-in rules, except {@link SecurityCodes}, have an opinion only on a value
	 * {@linkplain Value#isNear near} one of these, or in the reply to a login. Most
	 * values are not, and those rules are not asked about them.
	 */
	private static final int CUES = Trait.setOf(Trait.SECRET, Trait.DOUBTFUL, Trait.TOKEN, Trait.CREDENTIAL_HEADER,
			Trait.BLOCK, Trait.LOOSE_BLOCK, Trait.HEADER, Trait.USER, Trait.CARD, Trait.IBAN);

	private final ApplicationRules application;

	private final Kept kept;

	private final boolean namesValues;

	private final SecurityCodes codes = new SecurityCodes();

	private final CredentialBlocks blocks = new CredentialBlocks();

	private final Rule[] all;

	Rules(Policy policy) {
		this.application = new ApplicationRules(policy);
		this.kept = new Kept(policy.kept());
		this.namesValues = policy.namesValues();
		this.all = new Rule[] { this.application, new SecurityTokens(), this.kept, new SecretNames(),
				new CardsAndIbansByName(), this.codes, new DoubtfulNames(), new BesideUserName(), this.blocks };
	}

	@Override
	public Verdict judge(Value value) {
		if (value.isNear(CUES) || this.blocks.hasSeenALogin()) {
			return askAll(value);
		}
		Verdict verdict = this.namesValues ? this.application.judge(value) : Verdict.NONE;
		verdict = (this.namesValues && verdict == Verdict.NONE) ? this.kept.judge(value) : verdict;
		return (verdict == Verdict.NONE) ? this.codes.judge(value) : verdict;
	}

	Verdict askAll(Value value) {
		for (Rule rule : this.all) {
			Verdict verdict = rule.judge(value);
			if (verdict != Verdict.NONE) {
				return verdict;
			}
		}
		return Verdict.NONE;
	}

	/**
	 * Ends an input, and tells whether a rule of the application has thrown during it.
	 */
	boolean takeFailure() {
		return this.application.takeFailure();
	}

}
