package dev.soaptrace.internal.masking.deciding;

import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.Extents;
import dev.soaptrace.internal.masking.reading.Layer;
import dev.soaptrace.internal.masking.reading.Passage;
import dev.soaptrace.internal.masking.reading.Range;
import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;
import org.jspecify.annotations.Nullable;

/**
 * Decides about the free text of one exchange: the reasons of faults and refusals, and
 * the messages of exceptions. Strict mode hides in them what it has hidden elsewhere, and
 * {@code masking.reasons} may withhold them whole. Not thread-safe.
 */
public final class Reasons {

	/** Stands between the items of a JSON array. */
	private static final Pattern BETWEEN_ITEMS = Pattern.compile("\"|(?<=\\d),|[\\[\\]]");

	/** The attributes of SOAP and XML Schema that hold nothing of the application's. */
	private static final Set<String> TECHNICAL = Set.of("type", "nil", "mustUnderstand", "encodingStyle", "arrayType",
			"root", "relay");

	private final Policy policy;

	/** The texts of the reply that are its reasons. */
	private NavigableSet<String> texts = Collections.emptyNavigableSet();

	/** The values that fields show. */
	private Set<String> kept = Set.of();

	private @Nullable HiddenValues hidden;

	/** Whether all that strict mode has hidden so far is known. */
	private boolean complete = true;

	private boolean withheld;

	Reasons(Policy policy) {
		this.policy = policy;
	}

	/**
	 * Whether a reason can be shown only once all values of the exchange are known.
	 */
	public boolean needValues() {
		return this.policy.strict() && !areWithheld();
	}

	public boolean areWithheld() {
		return this.withheld || this.policy.hidesReasons() || (this.policy.strict() && !this.complete);
	}

	/**
	 * Notes that not even the secrets of the request are known.
	 */
	public void withhold() {
		this.withheld = true;
	}

	/**
	 * Notes that some values will not be known.
	 */
	public void missValues() {
		this.complete = false;
		this.hidden = null;
	}

	/**
	 * Says what the reply gives as reasons, before it is read. A copy of one, as faults
	 * have in their detail, is no value that the reason repeats.
	 */
	public void are(Collection<String> texts) {
		if (this.policy.strict() || this.policy.hidesReasons()) {
			this.texts = texts.stream()
				.map(Reasons::comparable)
				.filter((text) -> !text.isEmpty())
				.collect(Collectors.toCollection(TreeSet::new));
		}
	}

	/** A parser changes line ends. */
	private static String comparable(String text) {
		return text.strip().replace("\r\n", "\n").replace('\r', '\n');
	}

	/**
	 * Notes a value that a field shows, so that a reason may show it too.
	 */
	public void keep(String value) {
		if (needValues()) {
			this.kept = this.kept.isEmpty() ? new HashSet<>() : this.kept;
			this.kept.add(value);
			if (this.hidden != null) {
				this.hidden.remove(value);
			}
		}
	}

	/**
	 * Remembers a value that strict mode hides.
	 */
	public void learn(String value) {
		if (!needValues() || this.kept.contains(value.strip())) {
			return;
		}
		// A stack trace begins with the reason.
		String text = this.texts.isEmpty() ? value : comparable(value);
		String reason = this.texts.floor(text);
		this.hidden = (this.hidden != null) ? this.hidden : new HiddenValues();
		if (!this.hidden.add((reason != null && isACopy(text, reason)) ? text.substring(reason.length()) : value)) {
			missValues();
		}
	}

	private static boolean isACopy(String text, String reason) {
		return text.startsWith(reason) && (text.length() == reason.length() || text.charAt(reason.length()) == '\n');
	}

	/**
	 * The text of a value. Those in prose overlap, so only their start is read.
	 */
	private static String textOf(Value value, Reading reading) {
		if (value.kind() == ValueKind.ASSIGNMENT || value.kind() == ValueKind.LABELLED) {
			return value.sample();
		}
		reading.spend(value.length());
		return value.text();
	}

	/**
	 * Remembers those of a message, with the values in their escaped XML and JSON.
	 */
	void learn(Reading message, Decisions decisions) {
		if (!needValues()) {
			return;
		}
		BitSet shown = new BitSet();
		for (Value value : message.values()) {
			boolean inContent = value.kind() != ValueKind.ATTRIBUTE;
			if (inContent && shown.get(value.parentIndex())) {
				shown.set(value.index());
			}
			else if (!value.hasElements() && value.index() > 0 && value.kind() != ValueKind.END_TAG
					&& value.kind() != ValueKind.LABELLED) {
				String text = textOf(value, message);
				shown.set(value.index(), isShown(value, decisions) || this.texts.contains(comparable(text)));
				if (!shown.get(value.index())) {
					learnWithItems(text);
				}
			}
		}
		// Comments, and text beside child elements, are no value of their own.
		for (int i = 0; i < message.passageCount(); i++) {
			Passage passage = message.passage(i);
			if (!shown.get(passage.owner())) {
				learn(passage.source().substring(passage.start(), passage.end()));
			}
		}
	}

	private boolean isShown(Value value, Decisions decisions) {
		if (value.kind() == ValueKind.ATTRIBUTE
				&& ((value.isOfTheEncoding() && TECHNICAL.contains(value.name().local()))
						|| value.name().text().equals("xml:lang"))) {
			return true;
		}
		return decisions.on(value) == Verdict.SHOW || this.policy.fields().surelyName(value)
				|| FaultPart.of(value) != FaultPart.NONE;
	}

	private void learnWithItems(String text) {
		learn(text);
		if (text.startsWith("[") && text.indexOf('{') < 0) {
			BETWEEN_ITEMS.splitAsStream(text).forEach(this::learn);
		}
	}

	/**
	 * Decides about the reasons that stand in a body.
	 */
	void hideInBody(Findings findings) {
		if (!this.policy.strict() && !this.policy.hidesReasons()) {
			return;
		}
		for (Value value : findings.reading.values()) {
			if (this.policy.hidesReasons() && FaultPart.mayBeReason(value)) {
				hideTextsOf(value, findings);
			}
			else if (FaultPart.of(value) == FaultPart.REASON || isCopyOfAReason(value, findings.reading)) {
				hideIn(value, findings);
			}
		}
	}

	/** SOAP 1.2 has a text for each language. */
	private static void hideTextsOf(Value reason, Findings findings) {
		if (!reason.isContainer() || !reason.isSound()) {
			findings.hide(Extents.contentOf(reason, findings.reading));
			return;
		}
		for (Value text = reason.firstChild(); text != null; text = text.next()) {
			if (text.kind() != ValueKind.ATTRIBUTE) {
				findings.hide(text.range());
			}
		}
	}

	private boolean isCopyOfAReason(Value value, Reading reading) {
		if (this.texts.isEmpty() || value.isContainer() || value.index() == 0
				|| FaultPart.of(value) == FaultPart.CODE) {
			return false;
		}
		String text = comparable(textOf(value, reading));
		if (!value.isCut() && !value.hasElements()) {
			return this.texts.contains(text);
		}
		// A child element may stand in it, and a cut may fall in a reference or in the
		// end tag.
		String start = text.split("[&<]", 2)[0].strip();
		String reason = this.texts.ceiling(start);
		return reason != null && reason.startsWith(start) && (value.isCut() || !start.isEmpty());
	}

	/**
	 * Decides about one reason.
	 */
	public void hideIn(Value reason, Findings findings) {
		Range range = reason.range();
		if (this.policy.hidesReasons()) {
			findings.hide(range);
		}
		else if (areWithheld()) {
			findings.withhold(range, Doubt.UNREAD_VALUES);
		}
		else if (this.hidden != null && range.start() < range.end()) {
			this.hidden.hideIn(range, findings);
			int start = range.layer().inputStart(range.start());
			int end = range.layer().inputEnd(range.end());
			findings.reading.spend(findings.reading.layers().size() / 8);
			for (Layer layer : findings.reading.layers()) {
				int length = layer.text().length();
				if (layer != range.layer() && length > 0 && layer.inputStart(0) >= start
						&& layer.inputEnd(length) <= end) {
					this.hidden.hideIn(new Range(layer, 0, length), findings);
				}
			}
		}
	}

}
