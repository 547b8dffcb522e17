package dev.soaptrace.internal.masking.deciding;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.Extents;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.Passage;
import dev.soaptrace.internal.masking.reading.Range;
import dev.soaptrace.internal.masking.reading.StringEscapes;
import dev.soaptrace.internal.masking.reading.Unreadable;
import dev.soaptrace.internal.masking.reading.Value;

/**
 * The verdicts on the values of one input. It turns each into findings, and remembers the
 * values whose echoes are to be hidden.
 */
final class Decisions {

	/**
	 * Random text of at least this length inside a SAML or WS-Security token may be its
	 * signature or key, so its repetitions are hidden too.
	 */
	private static final int SHORTEST_PROOF = 24;

	private final Findings findings;

	private final Secrets secrets;

	private final Verdict[] verdicts;

	/** The values that are part of a hidden one. */
	private final BitSet covered = new BitSet(0);

	private final List<Range> damage = new ArrayList<>(0);

	private boolean showsAny;

	Decisions(Findings findings) {
		this.findings = findings;
		this.secrets = findings.secrets;
		this.verdicts = new Verdict[findings.reading.values().size()];
	}

	boolean showsAny() {
		return this.showsAny;
	}

	Verdict on(Value value) {
		return this.verdicts[value.index()];
	}

	/**
	 * Passes on the verdict of a hidden parent.
	 * @return whether that has settled the value
	 */
	boolean inherit(Value value) {
		Value parent = value.parent();
		Verdict above = (parent != null) ? on(parent) : Verdict.NONE;
		if (parent == null || !above.hides()) {
			return false;
		}
		boolean inContent = value.kind() != Value.Kind.ATTRIBUTE || this.covered.get(parent.index());
		if (!inContent && (!above.isFirm() || value.name().is(Trait.DESCRIPTIVE))) {
			return false;
		}
		this.verdicts[value.index()] = above;
		this.covered.set(value.index());
		if (!inContent) {
			hide(value);
		}
		rememberPart(value, above, !inContent);
		return true;
	}

	void record(Value value, Verdict verdict) {
		this.verdicts[value.index()] = verdict;
		this.showsAny |= verdict == Verdict.SHOW;
		if (verdict == Verdict.LAST_FOUR) {
			hideAllButLastFour(value);
		}
		else if (verdict.hides()) {
			hide(value);
			if (verdict != Verdict.HIDE_SUSPECT || this.secrets.hasRoomForAGuess()) {
				remember(value, verdict.isFirm());
			}
		}
	}

	private void hide(Value value) {
		Range content = Extents.contentOf(value, this.findings.reading);
		if (value.kind() == Value.Kind.LABELLED && value.is(Trait.CREDENTIAL_HEADER) && !value.is(Trait.SECRET)) {
			content = Extents.restOfLine(value, this.findings.reading);
		}
		this.findings.hide(content);
		this.damage.addAll(Extents.damageOf(value, content));
	}

	private void hideAllButLastFour(Value value) {
		Range range = value.range();
		String source = range.layer().text();
		int start = Markup.skipSpace(source, range.start(), range.end());
		boolean escaped = !source.startsWith(value.text(), start);
		this.findings.hide(escaped ? range
				: new Range(range.layer(), start, Shapes.startOfLastFour(source, start + value.text().length())));
		if (this.secrets.hasRoomForAGuess() && !CardNumbers.isCard(value.text()) && !Ibans.isIban(value.text())) {
			// A mistyped one is not found again by its shape.
			this.secrets.addAllButLastFour(value.text());
		}
	}

	private void remember(Value value, boolean firmly) {
		if (value.isContainer() || value.kind() == Value.Kind.END_TAG) {
			return;
		}
		this.findings.reading.spend(value.length());
		String text = value.text();
		if (value.kind() == Value.Kind.HEADER) {
			this.secrets.addHeader(value.name().lowerCase(), text, firmly);
		}
		else if (value.isCut()) {
			this.secrets.addBeginning(text, firmly);
		}
		else if (value.kind() != Value.Kind.LABELLED || !Shapes.isWord(text)) {
			this.secrets.addCredentials(text, firmly);
			if (value.kind() != Value.Kind.ELEMENT && value.kind() != Value.Kind.ATTRIBUTE) {
				this.secrets.add(StringEscapes.decode(text), firmly);
			}
		}
	}

	/**
	 * Remembers a part of a hidden value, but only if it may be a secret. Harmless parts,
	 * such as URLs, also occur elsewhere in the exchange and must stay readable there.
	 */
	private void rememberPart(Value value, Verdict above, boolean ownAttribute) {
		if (value.kind() == Value.Kind.ELEMENT && !value.isClosed() && !value.isCut()) {
			// A secret with an unescaped '<' looks like an unclosed element, and a
			// parser's error message quotes the rest of the secret as that element's
			// name.
			this.secrets.add(value.name().text(), true);
		}
		if (value.hasElements() || value.holdsDocument() || value.length() == 0) {
			return;
		}
		boolean named = value.is(Trait.SECRET) || (ownAttribute && value.is(Trait.HOLDS_VALUE));
		boolean leaf = value.kind() == Value.Kind.ELEMENT || value.kind() == Value.Kind.MEMBER || ownAttribute
				|| value.is(Trait.HOLDS_VALUE);
		if (named || (leaf && isTelling(value.sample(), value, above))) {
			remember(value, above.isFirm());
		}
	}

	/**
	 * Remembers a text that stands between the child elements of a hidden one.
	 */
	void rememberPart(Passage passage) {
		Value owner = passage.owner();
		if (owner.hasElements() && !owner.isContainer()) {
			String text = passage.source().substring(passage.start(), passage.end()).strip();
			if (isTelling(text, owner, on(owner))) {
				this.secrets.add(text, on(owner).isFirm());
			}
		}
	}

	private static boolean isTelling(String text, Value value, Verdict verdict) {
		if (verdict == Verdict.HIDE_TOKEN) {
			return text.length() >= SHORTEST_PROOF && Shapes.looksRandom(text)
					&& (!value.is(Trait.IDENTIFIES) || value.is(Trait.PUBLIC));
		}
		return text.length() >= 4 && !Shapes.isAddress(text)
				&& (verdict == Verdict.HIDE_FIRMLY || !value.is(Trait.IDENTIFIES));
	}

	/**
	 * Withholds what the reader could not tell, unless it is part of a hidden value
	 * anyway.
	 */
	void withholdUnreadable() {
		for (Unreadable part : this.findings.reading.unreadable()) {
			if (!on(part.owner()).hides()) {
				this.findings.withhold(part.range(), part.doubt());
			}
		}
		this.damage.forEach((range) -> this.findings.withhold(range, Doubt.MALFORMED));
	}

}
