package dev.soaptrace.internal.masking.deciding;

import dev.soaptrace.internal.masking.reading.Value;

/**
 * The rules of one exchange, in their order. The first with an opinion decides.
 */
final class Rules {

	private final ApplicationRules application;

	private final Rule[] all;

	/** The cues of each. */
	private final int[] cues;

	private int anyCue;

	Rules(Policy policy) {
		this.application = new ApplicationRules(policy);
		this.all = new Rule[] { this.application, new SecurityTokens(), new Kept(policy.kept()), new SecretNames(),
				new CardsAndIbansByName(), new SecurityCodes(), new DoubtfulNames(), new BesideUserName(),
				new CredentialBlocks() };
		this.cues = new int[this.all.length];
		for (int i = 0; i < this.all.length; i++) {
			askForCues(i);
		}
	}

	private void askForCues(int rule) {
		this.cues[rule] = this.all[rule].cues();
		this.anyCue |= this.cues[rule];
	}

	/**
	 * The cues that a value gives to any rule.
	 */
	int cuesOf(Value value) {
		return (Rule.ALWAYS | value.traitsNear()
				| (SecurityCodes.isShortNumber(value) ? SecurityCodes.SHORT_NUMBER : 0)) & this.anyCue;
	}

	Verdict judge(Value value, int given) {
		Verdict verdict = Verdict.NONE;
		for (int i = 0; i < this.all.length && verdict == Verdict.NONE; i++) {
			if ((given & this.cues[i]) != 0) {
				verdict = this.all[i].judge(value);
				// A rule that has met a login wants to see more from then on.
				askForCues(i);
			}
		}
		return verdict;
	}

	/**
	 * Ends an input, and tells whether a rule of the application has thrown during it.
	 */
	boolean takeFailure() {
		return this.application.takeFailure();
	}

}
