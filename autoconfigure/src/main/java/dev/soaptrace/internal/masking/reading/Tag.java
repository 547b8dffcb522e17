package dev.soaptrace.internal.masking.reading;

import java.util.Arrays;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Names;

/**
 * Reads start tags, one after another, into the same fields.
 */
final class Tag {

	private final String text;

	private Name[] attributes = new Name[4];

	private int[] bounds = new int[8];

	Name name = Name.NONE;

	int nameEnd;

	/** The index after the tag, or at which it broke off. */
	int end;

	/** The first opening bracket after the name, or the length of the text. */
	private int nextBracket;

	int attributeCount;

	boolean selfClosing;

	/** Whether it departs from XML's grammar, as HTML and prose do. */
	boolean irregular;

	/** Whether a quoted value runs into another tag, or into the end of the text. */
	boolean openQuote;

	Tag(String text) {
		this.text = text;
	}

	void read(int start) {
		this.name = readName(start + 1);
		this.nameEnd = start + 1 + this.name.text().length();

		this.attributeCount = 0;
		this.selfClosing = false;
		this.irregular = false;
		this.openQuote = false;
		this.end = (Markup.peek(this.text, this.nameEnd) == '>') ? this.nameEnd + 1 : readAttributes();
	}

	private Name readName(int start) {
		String text = this.text;
		int hash = 0;
		int at = start;
		for (; at < text.length(); at++) {
			char c = text.charAt(at);
			if (!Markup.isNameChar(c)) {
				break;
			}
			hash = 31 * hash + c;
		}
		return Names.at(text, start, at, hash);
	}

	private int readAttributes() {
		this.nextBracket = Markup.nextBracket(this.text, this.nameEnd);
		int at = this.nameEnd;
		while (at < this.nextBracket) {
			char c = this.text.charAt(at);
			if (c == '>' || (c == '/' && Markup.peek(this.text, at + 1) == '>')) {
				this.selfClosing = c == '/';
				return at + (this.selfClosing ? 2 : 1);
			}
			if (Markup.isNameChar(c)) {
				this.irregular |= this.text.charAt(at - 1) > ' ';
				at = readAttribute(at);
			}
			else {
				this.irregular |= c > ' ';
				at++;
			}
		}
		this.irregular = true;
		return this.nextBracket;
	}

	private int readAttribute(int start) {
		Name attribute = readName(start);
		int at = Markup.skipSpace(this.text, start + attribute.text().length(), this.nextBracket);
		if (Markup.peek(this.text, at) != '=') {
			this.irregular = true;
			return at;
		}
		at = Markup.skipSpace(this.text, at + 1, this.nextBracket);
		char quote = Markup.peek(this.text, at);
		if (quote == '"' || quote == '\'') {
			int close = this.text.indexOf(quote, at + 1);
			if (close < 0 || close > this.nextBracket) {
				this.openQuote = true;
				return this.nextBracket;
			}
			add(attribute, at + 1, close);
			return close + 1;
		}
		int end = at;
		while (end < this.nextBracket && this.text.charAt(end) > ' ' && this.text.charAt(end) != '>') {
			end++;
		}
		this.irregular = true;
		add(attribute, at, (end > at && this.text.startsWith("/>", end - 1)) ? end - 1 : end);
		return valueEnd(this.attributeCount - 1);
	}

	private void add(Name attribute, int start, int end) {
		if (this.attributeCount == this.attributes.length) {
			this.attributes = Arrays.copyOf(this.attributes, this.attributeCount * 2);
			this.bounds = Arrays.copyOf(this.bounds, this.attributeCount * 4);
		}
		this.bounds[2 * this.attributeCount] = start;
		this.bounds[2 * this.attributeCount + 1] = end;
		this.attributes[this.attributeCount++] = attribute;
	}

	Name attribute(int index) {
		return this.attributes[index];
	}

	int valueStart(int index) {
		return this.bounds[2 * index];
	}

	int valueEnd(int index) {
		return this.bounds[2 * index + 1];
	}

	String value(int index) {
		return XmlText.decode(this.text, valueStart(index), valueEnd(index));
	}

}
