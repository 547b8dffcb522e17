package dev.soaptrace.internal.masking.deciding;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import javax.xml.XMLConstants;

import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.Layer;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.Range;
import dev.soaptrace.internal.masking.reading.Structure;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;

/**
 * Hides all of a body but what is known to be harmless. It marks what may stay and hides
 * the rest, so a value that the reader has overlooked is hidden too. What stays is still
 * subject to all other rules.
 */
final class StrictMode {

	private static final Pattern XML_DECLARATION = Pattern.compile(
			"\uFEFF?(?:<\\?xml\\s+version\\s*=\\s*[\"']1\\.\\d[\"'](?:\\s+encoding\\s*=\\s*[\"'][\\w.:-]{1,40}[\"'])?(?:\\s+standalone\\s*=\\s*[\"'](?:yes|no)[\"'])?\\s*\\?>)?");

	private static final Pattern QUALIFIED_NAME = Pattern
		.compile("(?:[\\p{L}_][\\p{L}\\d_.-]*:)?[\\p{L}_][\\p{L}\\d_.-]*");

	private final Findings findings;

	private final Decisions decisions;

	private final Selectors fields;

	private final Layer body;

	private final boolean echoesUnknown;

	/**
	 * Creates the rule for one body.
	 * @param echoesUnknown whether earlier inputs had secrets that were not remembered
	 */
	StrictMode(Findings findings, Decisions decisions, Selectors fields, boolean echoesUnknown) {
		this.fields = fields;
		this.findings = findings;
		this.decisions = decisions;
		this.body = findings.reading.root().layer();
		this.echoesUnknown = echoesUnknown;
	}

	void apply() {
		String text = this.body.text();
		int sound = this.body.isDocument() ? Math.min(this.body.firstFlaw(), text.length()) : 0;
		BitSet shown = Structure.of(this.findings.reading, this.body);
		Matcher declaration = XML_DECLARATION.matcher(text);
		shown.set(0, declaration.lookingAt() ? declaration.end() : 0);
		for (Value value : this.findings.reading.values()) {
			if (value.layer() == this.body && stays(value)) {
				shown.set(value.range().start(), value.range().end());
			}
		}
		this.findings.withhold(new Range(this.body, sound, text.length()), Doubt.NOT_WELL_FORMED);
		int start = shown.nextClearBit(0);
		while (start < sound) {
			int end = (shown.nextSetBit(start) >= 0) ? shown.nextSetBit(start) : text.length();
			if (Markup.skipSpace(text, start, end) < end) {
				this.findings.hide(new Range(this.body, start, end));
			}
			start = shown.nextClearBit(Math.max(end, start + 1));
			start = (end == text.length()) ? sound : start;
		}
	}

	private boolean stays(Value value) {
		if (value.kind() == ValueKind.ATTRIBUTE) {
			return isKept(value) || isType(value);
		}
		if (value.kind() != ValueKind.ELEMENT || value.hasElements() || !value.isSound()) {
			return false;
		}
		return (isKept(value) || isFaultCodeOrReason(value)) && !hasAComment(value);
	}

	private boolean isKept(Value value) {
		return this.decisions.on(value) == Verdict.SHOW || this.fields.surelyName(value);
	}

	private static boolean isType(Value attribute) {
		return XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI.equals(attribute.namespace())
				&& attribute.name().local().equals("type") && QUALIFIED_NAME.matcher(attribute.text()).matches();
	}

	private boolean isFaultCodeOrReason(Value element) {
		FaultPart part = FaultPart.of(element);
		if (part == FaultPart.REASON && this.echoesUnknown) {
			this.findings.withhold(element.range(), Doubt.TOO_MANY_SECRETS);
		}
		return part != FaultPart.NONE;
	}

	private boolean hasAComment(Value element) {
		String content = this.body.text().substring(element.range().start(), element.range().end());
		return content.contains("<!--") || content.contains("<?");
	}

}
