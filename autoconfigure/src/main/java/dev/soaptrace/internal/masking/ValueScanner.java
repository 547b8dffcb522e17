package dev.soaptrace.internal.masking;

import java.util.Arrays;

import org.jspecify.annotations.Nullable;

/**
 * Looks at the values between the markup. An escaped value becomes a layer of its own,
 * and a plain one goes to the rules that judge by content.
 */
final class ValueScanner {

	private static final int BRACKET = 1;

	private static final int AMPERSAND = 1 << 1;

	private static final int ESCAPE = 1 << 2;

	private static final int SEPARATOR = 1 << 3;

	private static final int SPACE = 1 << 4;

	private static final int WORD = 1 << 5;

	private static final byte[] KINDS = new byte[128];

	static {
		Arrays.fill(KINDS, '!', 128, (byte) WORD);
		KINDS['<'] = BRACKET;
		KINDS['&'] = AMPERSAND;
		KINDS[' '] = SPACE;
		"%\\".chars().forEach((c) -> KINDS[c] = ESCAPE);
		"=:?#@".chars().forEach((c) -> KINDS[c] = SEPARATOR);
	}

	private final Pass pass;

	private @Nullable ContentRules contentRules;

	ValueScanner(Pass pass) {
		this.pass = pass;
	}

	/** Whether no built-in rule can apply, as to most header values and addresses. */
	static boolean isPlain(String value) {
		for (int at = 0; at < value.length(); at++) {
			char c = value.charAt(at);
			if (kind(c) != WORD && !(c == ':' && isInAddress(value, at))) {
				return false;
			}
		}
		return true;
	}

	/** Whether a colon ends the scheme of a URL, or comes before its port. */
	private static boolean isInAddress(String value, int colon) {
		int scheme = value.indexOf(':');
		return value.startsWith("://", scheme) && (colon == scheme || (Character.isDigit(Markup.peek(value, colon + 1))
				&& Markup.find(value, '/', scheme + 3, colon) == colon && value.indexOf(':', scheme + 1) == colon));
	}

	private static int kind(char c) {
		return (c < 128) ? KINDS[c] : WORD;
	}

	private static int kinds(String text, int start, int end) {
		int kinds = 0;
		for (int at = start; at < end; at++) {
			kinds |= kind(text.charAt(at));
		}
		return kinds;
	}

	/** Scan the text up to the next tag, and return where that is. */
	int text(Layer layer, int start) {
		String text = layer.text;
		int end = Markup.nextBracket(text, start);
		if (end == text.length() || Markup.isTag(text, end)) {
			value(layer, start, end);
			return end;
		}
		return textWithSections(layer, start, end);
	}

	private int textWithSections(Layer layer, int start, int firstBracket) {
		String text = layer.text;
		boolean sections = false;
		boolean content = Markup.skipSpace(text, start, firstBracket) < firstBracket;
		int at = firstBracket;
		while (at < text.length() && !Markup.isTag(text, at)) {
			boolean section = Markup.isSection(text, at);
			boolean aside = section && !text.startsWith(Markup.CDATA, at);
			if (aside) {
				aside(layer, Markup.sectionContentStart(text, at), Markup.sectionContentEnd(text, at));
			}
			sections |= section || (layer.cut && Markup.isCutSectionStart(text, at));
			int after = section ? Markup.sectionEnd(text, at) : at + 1;
			at = Markup.nextBracket(text, after);
			content |= !aside || Markup.skipSpace(text, after, at) < at;
		}
		if (!sections) {
			value(layer, start, at);
		}
		else if (content) {
			decode(layer, start, at);
		}
		return at;
	}

	/** A comment or processing instruction may hold XML that was commented out. */
	private void aside(Layer layer, int start, int end) {
		if (Markup.find(layer.text, '<', start, end) < end) {
			this.pass.enqueue(new Layer.Builder(layer, end - start).copy(start, end).build(layer.isCutAt(end)));
		}
		else {
			value(layer, start, end);
		}
	}

	/** Scan a text or an attribute value that holds no markup. */
	void value(Layer layer, int start, int end) {
		int kinds = kinds(layer.text, start, end);
		if ((kinds & AMPERSAND) != 0 && (XmlText.hasReference(layer.text, start, end)
				|| (layer.isCutAt(end) && XmlText.cutReferenceStart(layer.text, start) < end))) {
			decode(layer, start, end);
		}
		else if ((kinds & ~SPACE) != 0 && end - start < layer.text.length()) {
			plain(layer, start, end, kinds);
		}
	}

	/** Scan a whole layer as one value. */
	void prose(Layer layer) {
		plain(layer, 0, layer.text.length(), kinds(layer.text, 0, layer.text.length()));
	}

	private void decode(Layer layer, int start, int end) {
		if (layer.isCutAt(end)) {
			this.pass.withhold(layer, XmlText.cutReferenceStart(layer.text, start), end, Doubt.CUT);
		}
		this.pass.enqueue(XmlText.decode(layer, start, end));
	}

	private void plain(Layer layer, int start, int end, int kinds) {
		if ((kinds & (SEPARATOR | SPACE)) != 0) {
			ProseScanner.scan(this.pass, layer, start, end);
		}
		if ((kinds & ESCAPE) != 0) {
			Layer decoded = StringEscapes.decode(layer, start, end);
			if (decoded != null) {
				this.pass.enqueue(decoded);
			}
		}
		if (this.pass.masker.checksEveryValue) {
			if (this.contentRules == null) {
				this.contentRules = new ContentRules(this.pass);
			}
			int first = Markup.skipSpace(layer.text, start, end);
			this.contentRules.apply(layer, first, layer.isCutAt(end) ? end : Markup.trimEnd(layer.text, first, end));
		}
	}

}
