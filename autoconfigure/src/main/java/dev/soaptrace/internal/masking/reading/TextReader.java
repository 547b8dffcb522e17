package dev.soaptrace.internal.masking.reading;

import java.util.Arrays;

/**
 * Reads the text between the markup of one layer. Escaped text becomes a layer of its
 * own, and plain text a passage.
 */
final class TextReader {

	private static final int BRACKET = 1;

	private static final int AMPERSAND = 1 << 1;

	private static final int ESCAPE = 1 << 2;

	private static final int SEPARATOR = 1 << 3;

	private static final int SPACE = 1 << 4;

	private static final int WORD = 1 << 5;

	private static final int DIGIT = 1 << 6;

	private static final byte[] KINDS = new byte[128];

	static {
		Arrays.fill(KINDS, '!', 128, (byte) WORD);
		Arrays.fill(KINDS, '0', '9' + 1, (byte) DIGIT);
		KINDS['<'] = BRACKET;
		KINDS['&'] = AMPERSAND;
		KINDS[' '] = SPACE;
		"%\\".chars().forEach((c) -> KINDS[c] = ESCAPE);
		"=:?#@".chars().forEach((c) -> KINDS[c] = SEPARATOR);
	}

	private final Reading reading;

	private final Layer layer;

	private final String text;

	private boolean hadContent;

	private boolean hadNoNumber;

	TextReader(Reading reading, Layer layer) {
		this.reading = reading;
		this.layer = layer;
		this.text = layer.text();
	}

	/**
	 * Whether reading a text could find further values in it.
	 */
	static boolean mayHoldValues(int kinds) {
		return (kinds & ~(WORD | DIGIT | SPACE)) != 0;
	}

	static boolean isBlank(int kinds) {
		return (kinds & ~SPACE) == 0;
	}

	static boolean isNoNumber(int kinds) {
		return (kinds & ~(DIGIT | SPACE)) != 0;
	}

	static boolean isOneWord(int kinds) {
		return (kinds & (SEPARATOR | SPACE)) == 0;
	}

	private static int kind(char c) {
		return (c < 128) ? KINDS[c] : WORD;
	}

	static int kinds(String text, int start, int end) {
		int kinds = 0;
		for (int at = start; at < end; at++) {
			kinds |= kind(text.charAt(at));
		}
		return kinds;
	}

	/**
	 * Reads the text up to the next tag, and returns where that is.
	 */
	int upToTag(int start, int owner) {
		String text = this.text;
		int kinds = 0;
		int end = start;
		for (; end < text.length() && text.charAt(end) != '<'; end++) {
			kinds |= kind(text.charAt(end));
		}
		if (end == text.length() || Markup.isTag(text, end)) {
			value(start, end, kinds, owner);
			return end;
		}
		return withSections(start, end, owner);
	}

	/**
	 * Whether the last text had more than white space and comments.
	 */
	boolean hadContent() {
		return this.hadContent;
	}

	/**
	 * Whether the last text is known to have had more than digits and space.
	 */
	boolean hadNoNumber() {
		return this.hadNoNumber;
	}

	private int withSections(int start, int firstBracket, int owner) {
		String text = this.text;
		boolean sections = false;
		boolean content = Markup.skipSpace(text, start, firstBracket) < firstBracket;
		int at = firstBracket;
		while (at < text.length() && !Markup.isTag(text, at)) {
			boolean section = Markup.isSection(text, at);
			boolean aside = section && !text.startsWith(Markup.CDATA, at);
			boolean cutMarkup = !section && this.layer.cut && Markup.isCutSectionStart(text, at);
			if (aside) {
				aside(Markup.sectionContentStart(text, at), Markup.sectionContentEnd(text, at), owner);
			}
			sections |= section || cutMarkup;
			int after = section ? Markup.sectionEnd(text, at) : cutMarkup ? text.length() : at + 1;
			at = Markup.nextBracket(text, after);
			content |= !(aside || cutMarkup) || Markup.skipSpace(text, after, at) < at;
		}
		if (!sections) {
			value(start, at, owner);
		}
		else if (content) {
			decode(start, at, owner);
		}
		this.hadContent = content;
		this.hadNoNumber = false;
		return at;
	}

	/** A comment or processing instruction may hold XML that was commented out. */
	private void aside(int start, int end, int owner) {
		if (Markup.find(this.text, '<', start, end) < end) {
			this.reading.add(new Layer.Builder(this.layer, end - start).copy(start, end).build(this.layer.isCutAt(end)),
					owner);
		}
		else {
			value(start, end, owner);
		}
	}

	/**
	 * Reads a text or an attribute value that holds no markup.
	 */
	void value(int start, int end, int owner) {
		value(start, end, kinds(this.text, start, end), owner);
	}

	private void value(int start, int end, int kinds, int owner) {
		this.hadContent = !isBlank(kinds);
		this.hadNoNumber = isNoNumber(kinds);
		if ((kinds & AMPERSAND) != 0 && (XmlText.hasReference(this.text, start, end)
				|| (this.layer.isCutAt(end) && XmlText.cutReferenceStart(this.text, start) < end))) {
			decode(start, end, owner);
		}
		else if (this.hadContent && end - start < this.text.length()) {
			plain(start, end, kinds, owner);
		}
	}

	/**
	 * Reads the whole layer as one text.
	 */
	void prose() {
		plain(0, this.text.length(), kinds(this.text, 0, this.text.length()), this.layer.owner);
	}

	private void decode(int start, int end, int owner) {
		if (this.layer.isCutAt(end)) {
			this.reading.addUnreadable(new Range(this.layer, XmlText.cutReferenceStart(this.text, start), end),
					Doubt.CUT, owner);
		}
		Layer decoded = XmlText.decode(this.layer, start, end);
		decoded.standsForAText = start == this.reading.tree.get(owner, Tree.START)
				&& this.reading.tree.layer(owner) == this.layer;
		this.reading.add(decoded, owner);
	}

	private void plain(int start, int end, int kinds, int owner) {
		this.reading.addPassage(this.layer, start, end, owner, isOneWord(kinds));
		if ((kinds & SEPARATOR) != 0) {
			new ProseReader(this.reading, new Passage(this.layer, start, end, owner)).read();
		}
		Layer decoded = ((kinds & ESCAPE) != 0) ? StringEscapes.decode(this.layer, start, end) : null;
		if (decoded != null) {
			this.reading.add(decoded, owner);
		}
	}

}
