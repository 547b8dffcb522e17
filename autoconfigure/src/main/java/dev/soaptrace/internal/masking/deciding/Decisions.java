package dev.soaptrace.internal.masking.deciding;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.Extents;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.Passage;
import dev.soaptrace.internal.masking.reading.Range;
import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.StringEscapes;
import dev.soaptrace.internal.masking.reading.Unreadable;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;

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

	private static final Verdict[] VERDICTS = Verdict.values();

	private final Findings findings;

	private final Secrets secrets;

	private final Reading reading;

	/** By their ordinals. */
	private final byte[] verdicts;

	/** The values that are part of a hidden one. */
	private final BitSet covered = new BitSet(0);

	private final List<Range> damage = new ArrayList<>(0);

	private boolean showsAny;

	Decisions(Findings findings) {
		this.findings = findings;
		this.secrets = findings.secrets;
		this.reading = findings.reading;
		this.verdicts = new byte[this.reading.valueCount()];
	}

	boolean showsAny() {
		return this.showsAny;
	}

	Verdict on(Value value) {
		return on(value.index());
	}

	Verdict on(int value) {
		return VERDICTS[this.verdicts[value]];
	}

	/**
	 * Passes on the verdict of a hidden parent.
	 * @return whether that has settled the value
	 */
	boolean inherit(Value value) {
		Verdict above = on(value.parentIndex());
		boolean inContent = value.kind() != ValueKind.ATTRIBUTE || this.covered.get(value.parentIndex());
		if (!inContent && (!above.isFirm() || value.name().is(Trait.DESCRIPTIVE))) {
			return false;
		}
		this.verdicts[value.index()] = (byte) above.ordinal();
		this.covered.set(value.index());
		if (!inContent) {
			hide(value);
		}
		rememberPart(value, above, !inContent);
		return true;
	}

	void record(Value value, Verdict verdict) {
		this.verdicts[value.index()] = (byte) verdict.ordinal();
		this.showsAny |= verdict == Verdict.SHOW;
		if (verdict == Verdict.LAST_FOUR) {
			hideAllButLastFour(value);
		}
		else if (verdict.hides()) {
			hide(value);
			if (verdict != Verdict.HIDE_SUSPECT || this.secrets.hasRoomForAGuess(value)) {
				remember(value, verdict.isFirm());
			}
		}
	}

	/**
	 * Hides the target of a reference that is part of a hidden value, with all that is in
	 * it. A reference that is hidden for its own name has given that name to its target
	 * already.
	 */
	void followReferences() {
		if (!this.reading.hasReferences()) {
			return;
		}
		Deque<Value> hidden = new ArrayDeque<>();
		for (Value value : this.reading.values()) {
			if (this.covered.get(value.index())) {
				hidden.add(value);
			}
		}
		for (Value value = hidden.poll(); value != null; value = hidden.poll()) {
			Value target = value.content();
			if (target != null && !on(target).hides()) {
				this.verdicts[target.index()] = this.verdicts[value.index()];
				hide(target);
				rememberPart(target, on(target), false);
				hidden.add(target);
			}
			for (Value child = value.firstChild(); child != null; child = child.next()) {
				if (!on(child).hides() && inherit(child)) {
					hidden.add(child);
				}
			}
		}
	}

	private void hide(Value value) {
		if (!value.hasRange()) {
			return;
		}
		Range content = Extents.contentOf(value, this.reading);
		if (value.kind() == ValueKind.LABELLED && value.is(Trait.CREDENTIAL_HEADER) && !value.is(Trait.SECRET)) {
			content = Extents.restOfLine(value, this.reading);
		}
		this.findings.hide(content);
		Extents.addDamageOf(value, content, this.damage);
	}

	private void hideAllButLastFour(Value value) {
		Range range = value.range();
		String source = range.layer().text();
		int start = Markup.skipSpace(source, range.start(), range.end());
		boolean escaped = !source.startsWith(value.text(), start);
		this.findings.hide(escaped ? range
				: new Range(range.layer(), start, Shapes.startOfLastFour(source, start + value.text().length())));
		if (this.secrets.hasRoomForAGuess(value) && !CardNumbers.isCard(value.text()) && !Ibans.isIban(value.text())) {
			// A mistyped one is not found again by its shape.
			this.secrets.addAllButLastFour(value.text());
		}
	}

	private void remember(Value value, boolean firmly) {
		if (value.isContainer() || value.kind() == ValueKind.END_TAG) {
			return;
		}
		this.reading.spend(value.length());
		String text = value.text();
		if (value.kind() == ValueKind.HEADER) {
			this.secrets.addHeader(value.name().lowerCase(), text, firmly);
		}
		else if (value.isCut()) {
			this.secrets.addBeginning(text, firmly);
		}
		else if (value.kind() != ValueKind.LABELLED || !Shapes.isWord(text)) {
			this.secrets.addCredentials(text, firmly);
			if (value.kind() != ValueKind.ELEMENT && value.kind() != ValueKind.ATTRIBUTE) {
				this.secrets.add(StringEscapes.decode(text), firmly);
			}
		}
	}

	/**
	 * Remembers a part of a hidden value, but only if it may be a secret. Harmless parts,
	 * such as URLs, also occur elsewhere in the exchange and must stay readable there.
	 */
	private void rememberPart(Value value, Verdict above, boolean ownAttribute) {
		if (value.kind() == ValueKind.ELEMENT && !value.isClosed() && !value.isCut()) {
			// A secret with an unescaped '<' looks like an unclosed element, and a
			// parser's error message quotes the rest of the secret as that element's
			// name.
			this.secrets.add(value.name().text(), true);
		}
		if (value.hasElements() || value.holdsDocument() || value.length() == 0) {
			return;
		}
		boolean named = value.is(Trait.SECRET) || (ownAttribute && value.is(Trait.HOLDS_VALUE));
		boolean leaf = value.kind() == ValueKind.ELEMENT || value.kind() == ValueKind.MEMBER || ownAttribute
				|| value.is(Trait.HOLDS_VALUE);
		if (named || (leaf && isTelling(value.sample(), value, above))) {
			remember(value, above.isFirm());
		}
	}

	/**
	 * Remembers a text that stands between the child elements of a hidden one.
	 */
	void rememberPart(Passage passage) {
		Value owner = this.reading.value(passage.owner());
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
		for (Unreadable part : this.reading.unreadable()) {
			if (!on(part.owner()).hides()) {
				this.findings.withhold(part.range(), part.doubt());
			}
		}
		this.damage.forEach((range) -> this.findings.withhold(range, Doubt.MALFORMED));
	}

}
