package dev.soaptrace.internal.masking.deciding;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

import dev.soaptrace.internal.masking.names.Names;
import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.InputKind;
import dev.soaptrace.internal.masking.reading.Passage;
import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.TreeReader;
import dev.soaptrace.internal.masking.reading.Value;
import org.jspecify.annotations.Nullable;

/**
 * Decides about the inputs of one exchange. It remembers the secrets of each, and finds
 * their echoes in the later ones. Not thread-safe.
 */
public final class Judge {

	private final Policy policy;

	private final Secrets secrets = new Secrets();

	private final Reasons reasons;

	/** Made at first use: most exchanges that are not captured need no rule. */
	private @Nullable Rules rules;

	public Judge(Policy policy) {
		this.policy = policy;
		this.reasons = new Reasons(policy);
	}

	public Secrets secrets() {
		return this.secrets;
	}

	public Reasons reasons() {
		return this.reasons;
	}

	private Rules rules() {
		this.rules = (this.rules != null) ? this.rules : new Rules(this.policy);
		return this.rules;
	}

	/**
	 * Judges one value, without a look at what is in it.
	 */
	public Verdict verdictOn(Reading whole) {
		return rules().judge(whole.root(), rules().cuesOf(whole, 0));
	}

	/**
	 * Whether a short text, such as a header, has passed the rules before, and repeats no
	 * secret of this exchange.
	 */
	public boolean isKnownAsClean(InputKind kind, String name, String text) {
		return !this.secrets.mayBeIn(text) && (isTraceParent(name, text)
				? !this.policy.looksAtEveryText() && !ApplicationRules.mayName(Names.of(name), this.policy)
				: this.policy.clean().contains(kind, name, text));
	}

	/**
	 * Whether a value is a W3C {@code traceparent}. No finder searches it, because its
	 * random digits would sometimes pass for a card number.
	 */
	private static boolean isTraceParent(String name, String value) {
		if (value.length() != 55) {
			return false;
		}
		for (int i = 0; i < value.length(); i++) {
			if ((i == 2 || i == 35 || i == 52) ? value.charAt(i) != '-' : !HexFormat.isHexDigit(value.charAt(i))) {
				return false;
			}
		}
		return Names.of(name).is(Trait.HARMLESS_HEADER);
	}

	/**
	 * Decides about an input.
	 * @param strictly whether to hide every value that is not kept
	 */
	public Findings decide(Reading reading, boolean strictly) {
		Findings findings = decide(reading, strictly, List.of());
		if (reading.kind() == InputKind.BODY) {
			this.reasons.hideInBody(findings);
		}
		else if (reading.kind() == InputKind.REASON) {
			this.reasons.hideIn(reading.root(), findings);
		}
		return findings;
	}

	/**
	 * Decides about a parsed message, by the standard rules in either mode.
	 * @param shown the values about which the findings must be complete
	 */
	public Findings decide(TreeReader message, List<Value> shown) {
		Reading reading = message.finish(shown);
		List<String> texts = new ArrayList<>(shown.size());
		shown.forEach((value) -> texts.add(value.text()));
		this.secrets.watch(texts);
		// A login that is not the first in its body is noticed only now.
		boolean mayHaveMissedASecret = message.hasPassedOver() && rules().haveSeenALogin();
		try {
			Findings findings = decide(reading, false, shown);
			if (mayHaveMissedASecret) {
				shown.forEach((value) -> findings.hide(value.range()));
			}
			return findings;
		}
		finally {
			this.secrets.watch(List.of());
		}
	}

	private Findings decide(Reading reading, boolean strictly, List<Value> shown) {
		Findings findings = new Findings(reading, this.secrets);
		boolean echoesUnknown = this.secrets.isIncomplete();
		Decisions decisions = new Decisions(findings);
		Rules rules = rules();
		for (int i = 0; i < reading.valueCount(); i++) {
			int cues = rules.cuesOf(reading, i);
			if (reading.hasMoreThanItsStart()) {
				this.secrets.rememberOnlyWhatIsShown(reading.isBeyondItsStart(i));
			}
			if (decisions.on(reading.parentOf(i)).hides() ? !decisions.inherit(reading.value(i)) : cues != 0) {
				Value value = reading.value(i);
				decisions.record(value, rules.judge(value, cues));
			}
		}
		this.secrets.rememberOnlyWhatIsShown(false);
		decisions.followReferences();
		for (Value value : shown) {
			// In a parsed message, the content of an element does not span its children.
			if (decisions.on(value).hides()) {
				findings.hide(value.range());
			}
		}
		decisions.withholdUnreadable();
		search(reading, decisions, findings);
		new Echoes(findings, decisions).search();
		if (reading.kind() == InputKind.BODY) {
			this.reasons.learn(reading, decisions);
		}
		if (strictly) {
			new StrictMode(findings, decisions, this.policy.fields(), echoesUnknown).apply();
		}
		if (rules.takeFailure()) {
			findings.withhold(reading.root().range(), Doubt.FAILED);
		}
		if (findings.all().isEmpty() && !this.policy.looksAtEveryText() && recurs(reading)) {
			this.policy.clean().add(reading.kind(), reading.root().name().text(), reading.root().layer().text());
		}
		return findings;
	}

	/**
	 * Whether an input is of a kind that every call repeats, and is plain. An echo in
	 * escaped text could not be seen without reading it again.
	 */
	private boolean recurs(Reading reading) {
		boolean technical = reading.kind() == InputKind.URI || reading.kind() == InputKind.IDENTIFIER
				|| (reading.kind() == InputKind.HEADER && reading.root().is(Trait.HARMLESS_HEADER));
		return technical && this.policy.beans().isEmpty() && reading.layers().size() == 1
				&& reading.root().layer().text().indexOf('<') < 0;
	}

	private void search(Reading reading, Decisions decisions, Findings findings) {
		ApplicationPatterns patterns = this.policy.looksAtEveryText() ? new ApplicationPatterns(this.policy) : null;
		boolean traceParent = isTraceParent(reading.root().name().text(), reading.root().source());
		int[] scratch = new int[Finders.ALL.size()];
		for (int i = 0; i < reading.passageCount(); i++) {
			Passage passage = reading.passage(i);
			Verdict verdict = decisions.on(passage.owner());
			if (reading.hasMoreThanItsStart()) {
				this.secrets.rememberOnlyWhatIsShown(reading.isBeyondItsStart(passage.owner()));
			}
			if (verdict.hides()) {
				decisions.rememberPart(passage);
				continue;
			}
			if (patterns != null) {
				patterns.search(passage, findings);
			}
			if (!traceParent) {
				((verdict == Verdict.SHOW) ? Finders.IN_KEPT_VALUES : Finders.ALL).search(passage, findings, scratch);
			}
		}
	}

}
