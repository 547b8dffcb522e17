package dev.soaptrace.internal.masking.deciding;

import java.util.HexFormat;
import java.util.List;
import java.util.Set;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.Passage;
import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.TextReader;
import dev.soaptrace.internal.masking.reading.Value;

/**
 * Decides about the inputs of one exchange. It remembers the secrets of each, and finds
 * their echoes in the later ones. Not thread-safe.
 */
public final class Judge {

	/** The finders that are skipped for a value that {@code masking.keep} names. */
	private static final List<Finder> BUILT_IN_FINDERS = List.of(Urls::search, new CardNumbers(), new Ibans(),
			new WebTokens(), new PrivateKeys(), new NamedInSentences());

	private static final Finder HTTP_CREDENTIALS = new HttpCredentials();

	private static final Set<String> ROUTINE = Set.of("text/xml; charset=utf-8", "text/xml;charset=utf-8",
			"text/xml; charset=UTF-8", "text/xml;charset=UTF-8", "application/soap+xml; charset=utf-8",
			"application/soap+xml;charset=utf-8", "application/soap+xml; charset=UTF-8",
			"application/soap+xml;charset=UTF-8", "text/xml, text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2",
			"application/soap+xml, text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2");

	private final Policy policy;

	private final Secrets secrets = new Secrets();

	private final ApplicationRules application;

	/** The first with an opinion decides. */
	private final Rule[] rules;

	public Judge(Policy policy) {
		this.policy = policy;
		this.application = new ApplicationRules(policy);
		this.rules = new Rule[] { this.application, new SecurityTokens(), new Kept(policy.kept()), new SecretNames(),
				new CardsAndIbansByName(), new SecurityCodes(), new DoubtfulNames(), new BesideUserName(),
				new CredentialBlocks() };
	}

	public Secrets secrets() {
		return this.secrets;
	}

	/**
	 * Judges one value, without a look at what is in it.
	 */
	public Verdict verdictOn(Value value) {
		for (Rule rule : this.rules) {
			Verdict verdict = rule.judge(value);
			if (verdict != Verdict.NONE) {
				return verdict;
			}
		}
		return Verdict.NONE;
	}

	/**
	 * A quick test for short texts, such as headers: whether no finder could find
	 * anything.
	 */
	public boolean findsNothingIn(String text) {
		return !this.policy.looksAtEveryText() && TextReader.isPlain(text) && !Shapes.mayHoldANumberOrToken(text)
				&& !this.secrets.mayBeIn(text);
	}

	/**
	 * The same for a header such as {@code Content-Type: text/xml; charset=utf-8}, of
	 * which every message has two or three.
	 */
	public boolean isRoutine(Name header, String value) {
		return header.is(Trait.HARMLESS_HEADER) && (isTraceParent(value) || ROUTINE.contains(value))
				&& !this.policy.looksAtEveryText() && !this.secrets.mayBeIn(value);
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
		for (Value value : reading.values()) {
			if (!decisions.inherit(value)) {
				decisions.record(value, verdictOn(value));
			}
		}
		decisions.withholdUnreadable();
		search(reading, decisions, findings);
		new Echoes(findings, decisions).search();
		if (strictly) {
			new StrictMode(findings, decisions, this.policy.fields(), echoesUnknown).apply();
		}
		if (this.application.takeFailure()) {
			findings.withhold(reading.root().range(), Doubt.FAILED);
		}
		return findings;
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
			for (int i = 0; verdict != Verdict.SHOW && i < BUILT_IN_FINDERS.size(); i++) {
				BUILT_IN_FINDERS.get(i).search(passage, findings);
			}
		}
	}

}
