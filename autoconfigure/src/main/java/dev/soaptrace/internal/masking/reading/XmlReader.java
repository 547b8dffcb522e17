package dev.soaptrace.internal.masking.reading;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Names;
import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.xml.NamespaceScope;
import org.jspecify.annotations.Nullable;

/**
 * Reads the elements and attributes of one layer.
 */
final class XmlReader {

	/** How many unclosed elements an end tag closes at most, as after HTML's br. */
	private static final int MAX_UNCLOSED = 32;

	private final Reading reading;

	private final Tree tree;

	private final Layer layer;

	private final String text;

	private final int owner;

	private final TextReader texts;

	private final @Nullable NamespaceScope namespaces;

	private final Tag tag;

	/** The innermost open element, or else the owner. */
	private int open;

	private boolean hasElements;

	private boolean hasLooseText;

	private int lastFlaw = -1;

	XmlReader(Reading reading, Layer layer, TextReader texts, @Nullable NamespaceScope namespaces) {
		this.reading = reading;
		this.layer = layer;
		this.text = layer.text();
		this.tree = reading.tree;
		this.owner = layer.owner;
		this.open = layer.owner;
		this.texts = texts;
		this.namespaces = namespaces;
		this.tag = new Tag(this.text);
	}

	void read() {
		String text = this.text;
		int at = 0;
		while (at < text.length()) {
			if (text.charAt(at) != '<' || !Markup.isTag(text, at)) {
				at = text(at);
			}
			else {
				at = switch (text.charAt(at + 1)) {
					case '/' -> endTag(at);
					case '!' -> declaration(at);
					default -> startTag(at);
				};
			}
		}
		if (this.open != this.owner && !this.layer.cut) {
			flaw(text.length(), text.length());
		}
		while (this.open != this.owner) {
			close(text.length(), false);
		}
		if (this.hasElements) {
			Pairs.amongChildren(this.reading, this.owner, this.layer, this.layer.cut, this.owner);
		}
		if (this.layer.standsForAText && this.hasElements && !this.hasLooseText && this.lastFlaw < 0) {
			this.tree.mark(this.owner, Tree.HOLDS_DOCUMENT, true);
		}
	}

	private int text(int start) {
		int end = this.texts.upToTag(start, this.open);
		if (this.texts.hadContent()) {
			if (this.open != this.owner) {
				this.tree.mark(this.open, Tree.HAS_TEXT | (this.texts.hadNoNumber() ? Tree.NO_NUMBER : 0), true);
			}
			else {
				this.hasLooseText = true;
			}
		}
		return end;
	}

	/**
	 * Notes a departure from XML's grammar.
	 * @param from where names may no longer be names
	 */
	private void flaw(int at, int from) {
		this.lastFlaw = at;
		this.layer.firstFlaw = Math.min(this.layer.firstFlaw, from);
	}

	private int startTag(int start) {
		Tag tag = this.tag;
		tag.read(start);
		int element = this.tree.add(ValueKind.ELEMENT, tag.name, this.layer, tag.end, tag.end, this.open);
		boolean irregular = tag.irregular || tag.openQuote;
		if (irregular) {
			this.tree.mark(element, Tree.IRREGULAR, true);
		}
		if (this.open != this.owner) {
			this.tree.mark(this.open, Tree.HAS_ELEMENTS, true);
		}
		this.hasElements = true;
		this.open = element;
		if (this.namespaces != null) {
			declareNamespaces(this.namespaces);
			this.tree.namespace(element, this.namespaces.namespaceOf(tag.name.prefix()));
		}
		if (tag.attributeCount > 0) {
			attributes(element, irregular);
		}
		if (irregular && (tag.openQuote || this.layer.isCutAt(tag.end))) {
			return brokenTag(start);
		}
		if (irregular) {
			flaw(start, start);
			this.texts.value(start + 1, (this.text.charAt(tag.end - 1) == '>') ? tag.end - 1 : tag.end, element);
		}
		if (tag.selfClosing) {
			close(tag.end, true);
		}
		return tag.end;
	}

	private void declareNamespaces(NamespaceScope scope) {
		scope.enter();
		for (int i = 0; i < this.tag.attributeCount; i++) {
			Name name = this.tag.attribute(i);
			if (name.is(Trait.XMLNS)) {
				scope.declare(name.prefix().isEmpty() ? "" : name.local(), this.tag.value(i));
			}
		}
	}

	private void attributes(int element, boolean irregular) {
		Tag tag = this.tag;
		boolean key = false;
		for (int i = 0; i < tag.attributeCount; i++) {
			Name name = tag.attribute(i);
			if (!name.is(Trait.XMLNS)) {
				key |= Pairs.isKey(name, this.text, tag.valueStart(i), tag.valueEnd(i));
				int attribute = this.tree.add(ValueKind.ATTRIBUTE, name, this.layer, tag.valueStart(i), tag.valueEnd(i),
						element);
				this.tree.mark(attribute, Tree.IRREGULAR, irregular);
				this.reading.hasReferences |= name.is(Trait.REFERENCE);
				if (this.namespaces != null) {
					this.tree.namespace(attribute,
							name.prefix().isEmpty() ? "" : this.namespaces.namespaceOf(name.prefix()));
				}
				this.texts.value(tag.valueStart(i), tag.valueEnd(i), attribute);
			}
		}
		if (key) {
			Pairs.amongAttributes(this.tree, element, !tag.selfClosing);
		}
	}

	/** Nothing tells where the tag ends, so the rest cannot be read. */
	private int brokenTag(int start) {
		if (!this.layer.isCutAt(this.tag.end)) {
			flaw(start, start);
		}
		Range rest = new Range(this.layer, Markup.skipSpace(this.text, this.tag.nameEnd, this.tag.end),
				this.text.length());
		this.reading.addUnreadable(rest, (this.layer.cut && this.lastFlaw < 0) ? Doubt.CUT : Doubt.MALFORMED,
				this.owner);
		close(this.tag.end, false);
		return this.text.length();
	}

	private int endTag(int start) {
		if (this.open != this.owner) {
			String expected = this.tree.name(this.open).text();
			int end = start + 2 + expected.length();
			if (Markup.peek(this.text, end) == '>' && this.text.startsWith(expected, start + 2)) {
				close(start, true);
				return end + 1;
			}
		}
		return unexpectedEndTag(start);
	}

	private int unexpectedEndTag(int start) {
		int nameEnd = Markup.nameEnd(this.text, start + 2);
		if (this.layer.isCutAt(nameEnd)) {
			return nameEnd;
		}
		int end = Markup.endTagEnd(this.text, nameEnd);
		int match = openElementNamed(start + 2, nameEnd);
		if (match != this.open
				|| (end == nameEnd && !this.layer.isCutAt(Markup.skipSpace(this.text, end, this.text.length())))) {
			flaw(start, (match >= 0) ? startOf(match) : (this.open != this.owner) ? startOf(this.open) : start);
		}
		if (match >= 0) {
			while (this.open != match) {
				close(start, false);
			}
			close(start, true);
		}
		// An end tag in double quotes is a parser's error message naming a missing tag,
		// so the text before it is not that element's content.
		else if (Markup.peek(this.text, start - 1) != '"' || !this.text.startsWith(">\"", nameEnd)) {
			this.tree.add(ValueKind.END_TAG, Names.at(this.text, start + 2, nameEnd), this.layer,
					(this.open != this.owner) ? startOf(this.open) : 0, start, this.open);
		}
		return end;
	}

	private int startOf(int element) {
		return this.tree.get(element, Tree.START);
	}

	/** Returns -1 if there is none. */
	private int openElementNamed(int start, int end) {
		int element = this.open;
		for (int i = 0; i < MAX_UNCLOSED && element != this.owner; i++) {
			if (this.tree.name(element).isAt(this.text, start, end)) {
				return element;
			}
			element = this.tree.get(element, Tree.PARENT);
		}
		return -1;
	}

	private void close(int contentEnd, boolean closed) {
		int element = this.open;
		this.tree.set(element, Tree.END, contentEnd);
		if (!closed || this.lastFlaw >= 0) {
			this.tree.mark(element, Tree.UNCLOSED, !closed);
			this.tree.mark(element, Tree.UNSOUND, this.lastFlaw >= this.reading.value(element).tagStart());
		}
		if (this.tree.has(element, Tree.HAS_ELEMENTS)) {
			Pairs.amongChildren(this.reading, element, this.layer, !closed, this.owner);
		}
		if (this.namespaces != null) {
			this.namespaces.leave();
		}
		this.open = this.tree.get(element, Tree.PARENT);
	}

	/** An entity can hold the text of a secret element, so no definition is shown. */
	private int declaration(int start) {
		int end = Markup.declarationEnd(this.text, start);
		int keywordEnd = Markup.nameEnd(this.text, start + 2);
		int definitions = keywordEnd;
		if (this.text.regionMatches(true, start, "<!DOCTYPE", 0, 9)) {
			definitions = Math.min(Markup.find(this.text, '[', keywordEnd, end),
					Markup.find(this.text, '<', keywordEnd, end));
			this.texts.value(keywordEnd, definitions, this.open);
		}
		if (this.open != this.owner) {
			flaw(start, start);
		}
		// A declaration that lacks its end has swallowed a tag, perhaps that of a secret.
		boolean closed = definitions == end || Markup.find(this.text, '<', definitions, end) == end
				|| this.text.charAt(Markup.trimEnd(this.text, definitions + 1, end) - 1) == ']';
		int unreadableEnd = closed ? end : this.text.length();
		this.reading.addUnreadable(new Range(this.layer, definitions, unreadableEnd), Doubt.DTD, this.owner);
		return unreadableEnd + 1;
	}

}
