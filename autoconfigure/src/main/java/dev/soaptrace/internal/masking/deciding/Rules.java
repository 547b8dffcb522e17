package dev.soaptrace.internal.masking.deciding;

import java.util.Arrays;

import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.Value;

/**
 * The rules of one exchange, in their order. The first with an opinion decides.
 */
final class Rules {

	private static final Rule TOKENS = new SecurityTokens();

	/** Those between {@link Kept} and {@link CredentialBlocks}. */
	private static final Rule[] BY_NAME = { new SecretNames(), new CardsAndIbansByName(), new SecurityCodes(),
			new DoubtfulNames(), new BesideUserName() };

	private static final int[] CUES_BY_NAME = Arrays.stream(BY_NAME).mapToInt(Rule::cues).toArray();

	/** The cues of all rules that need no setting. */
	static final int BUILT_IN_CUES = Arrays.stream(CUES_BY_NAME)
		.reduce(TOKENS.cues() | new CredentialBlocks().cues(), (left, right) -> left | right);

	private final ApplicationRules application;

	private final Kept kept;

	private final CredentialBlocks blocks = new CredentialBlocks();

	private final int fixedCues;

	Rules(Policy policy) {
		this.application = new ApplicationRules(policy);
		this.kept = new Kept(policy.kept());
		this.fixedCues = BUILT_IN_CUES | this.application.cues() | this.kept.cues();
	}

	/**
	 * The cues that a value gives to any rule.
	 */
	int cuesOf(Reading reading, int value) {
		return (Rule.ALWAYS | reading.traitsNear(value) | SecurityCodes.cueOf(reading, value))
				& (this.fixedCues | this.blocks.cues());
	}

	/**
	 * Whether an earlier input was a login, so that any value may be a secret.
	 */
	boolean haveSeenALogin() {
		return this.blocks.cues() == Rule.ALWAYS;
	}

	Verdict judge(Value value, int cues) {
		Verdict verdict = ask(this.application, value, cues, Verdict.NONE);
		verdict = ask(this.kept, value, cues, ask(TOKENS, value, cues, verdict));
		for (int i = 0; i < BY_NAME.length && verdict == Verdict.NONE; i++) {
			verdict = ((cues & CUES_BY_NAME[i]) != 0) ? BY_NAME[i].judge(value) : Verdict.NONE;
		}
		return ask(this.blocks, value, cues, verdict);
	}

	private static Verdict ask(Rule rule, Value value, int cues, Verdict soFar) {
		return (soFar == Verdict.NONE && (cues & rule.cues()) != 0) ? rule.judge(value) : soFar;
	}

	/**
	 * Ends an input, and tells whether a rule of the application has thrown during it.
	 */
	boolean takeFailure() {
		return this.application.takeFailure();
	}

}
