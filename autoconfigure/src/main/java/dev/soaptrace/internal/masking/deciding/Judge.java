package dev.soaptrace.internal.masking.deciding;

import java.util.HexFormat;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.InputKind;
import dev.soaptrace.internal.masking.reading.Passage;
import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.TextReader;
import dev.soaptrace.internal.masking.reading.Value;
import org.jspecify.annotations.Nullable;

/**
 * Decides about the inputs of one exchange. It remembers the secrets of each, and finds
 * their echoes in the later ones. Not thread-safe.
 */
public final class Judge {

	/** The finders of what {@link Shapes#mayHoldAShape} lets through. */
	private static final Finder[] BY_SHAPE = { Urls::search, new CardNumbers(), new Ibans(), new WebTokens(),
			new PrivateKeys() };

	private static final Finder IN_SENTENCES = new NamedInSentences();

	private static final Finder HTTP_CREDENTIALS = new HttpCredentials();

	private final Policy policy;

	private final Secrets secrets = new Secrets();

	/** Made at first use: most exchanges that are not captured need no rule. */
	private @Nullable Rules rules;

	public Judge(Policy policy) {
		this.policy = policy;
	}

	public Secrets secrets() {
		return this.secrets;
	}

	private Rules rules() {
		this.rules = (this.rules != null) ? this.rules : new Rules(this.policy);
		return this.rules;
	}

	/**
	 * Judges one value, without a look at what is in it.
	 */
	public Verdict verdictOn(Value value) {
		return rules().judge(value);
	}

	/**
	 * A quick test for short texts, such as headers: whether {@link #decide} would find
	 * nothing.
	 */
	public boolean findsNothingIn(InputKind kind, Name name, String text) {
		return !this.policy.looksAtEveryText() && !this.secrets.mayBeIn(text)
				&& (this.policy.clean().contains(kind, name, text)
						|| (name.is(Trait.HARMLESS_HEADER) && isTraceParent(text))
						|| (TextReader.isPlain(text) && !Shapes.mayHoldANumberOrToken(text)));
	}

	/**
	 * Whether a value is a W3C {@code traceparent}. It is not searched, because its
	 * random digits would sometimes pass for a card number.
	 */
	private static boolean isTraceParent(String value) {
		for (int i = 0; i < value.length(); i++) {
			if ((i == 2 || i == 35 || i == 52) ? value.charAt(i) != '-' : !HexFormat.isHexDigit(value.charAt(i))) {
				return false;
			}
		}
		return value.length() == 55;
	}

	/**
	 * Decides about an input.
	 * @param strictly whether to hide every value that is not kept
	 */
	public Findings decide(Reading reading, boolean strictly) {
		Findings findings = new Findings(reading, this.secrets);
		boolean echoesUnknown = this.secrets.isIncomplete();
		Decisions decisions = new Decisions(findings);
		Rules rules = rules();
		for (Value value : reading.values()) {
			if (!decisions.inherit(value)) {
				decisions.record(value, rules.judge(value));
			}
		}
		decisions.withholdUnreadable();
		search(reading, decisions, findings);
		new Echoes(findings, decisions).search();
		if (strictly) {
			new StrictMode(findings, decisions, this.policy.fields(), echoesUnknown).apply();
		}
		if (rules.takeFailure()) {
			findings.withhold(reading.root().range(), Doubt.FAILED);
		}
		if (findings.all().isEmpty() && recurs(reading)) {
			this.policy.clean().add(reading.kind(), reading.root().name(), reading.root().layer().text());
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
		Finder patterns = this.policy.looksAtEveryText() ? new ApplicationPatterns(this.policy) : null;
		for (Passage passage : reading.passages()) {
			Verdict verdict = decisions.on(passage.owner());
			if (verdict.hides()) {
				decisions.rememberPart(passage);
				continue;
			}
			if (patterns != null) {
				patterns.search(passage, findings);
			}
			if (passage.oneWord() && passage.length() < Shapes.SHORTEST_BY_SHAPE
					&& !passage.layer().isCutAt(passage.end())) {
				continue;
			}
			HTTP_CREDENTIALS.search(passage, findings);
			if (verdict == Verdict.SHOW) {
				continue;
			}
			if (Shapes.mayHoldAShape(passage)) {
				for (Finder finder : BY_SHAPE) {
					finder.search(passage, findings);
				}
			}
			IN_SENTENCES.search(passage, findings);
		}
	}

}
