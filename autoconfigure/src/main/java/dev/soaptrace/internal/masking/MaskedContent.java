package dev.soaptrace.internal.masking;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Masks the content of a secret element, and remembers the values in it.
 */
final class MaskedContent {

	private static final int MAX_ESCAPING_DEPTH = 8;

	private final Pass pass;

	private final Layer layer;

	MaskedContent(Pass pass, Layer layer) {
		this.pass = pass;
		this.layer = layer;
	}

	/** Mask up to the element's end tag, and return where that is. */
	int mask(Name name, int start) {
		int end = endTag(name, start);
		if (end == this.layer.text.length() && !this.layer.cut) {
			this.pass.withhold(this.layer, start, end, Doubt.MALFORMED);
		}
		mask(start, end);
		return end;
	}

	void mask(int start, int end) {
		this.pass.mask(this.layer, start, end);
		String text = this.layer.text;
		if (Markup.nextTag(text, start) >= end) {
			this.pass.spend(end - start);
			String value = XmlText.decode(text, start, end).strip();
			remember(value, true, this.layer.isCutAt(end));
			if (value.startsWith("<")) {
				rememberLeaves(value, this.layer.isCutAt(end));
			}
		}
		else {
			rememberLeaves(text.substring(start, end), this.layer.isCutAt(end));
		}
	}

	/** Only tags of the same name count, so no other stray tag ends the secret early. */
	private int endTag(Name name, int start) {
		String text = this.layer.text;
		Tag tag = null;
		int open = 1;
		int at = Markup.nextTag(text, start);
		while (at < text.length()) {
			int next = at + 2;
			if (text.charAt(at + 1) == '/') {
				int nameEnd = Markup.nameEnd(text, next);
				if (name.isAt(text, next, nameEnd) && Markup.endTagEnd(text, nameEnd) > nameEnd && --open == 0) {
					return at;
				}
			}
			else if (text.charAt(at + 1) != '!') {
				tag = (tag != null) ? tag : new Tag(text, this.pass.masker.names);
				tag.read(at);
				if (tag.openQuote) {
					break;
				}
				open += (!tag.selfClosing && tag.name.text().equals(name.text())) ? 1 : 0;
				next = tag.end;
			}
			at = Markup.nextTag(text, next);
		}
		return text.length();
	}

	private void rememberLeaves(String content, boolean cut) {
		String xml = content;
		for (int depth = 0; depth < MAX_ESCAPING_DEPTH && !xml.isEmpty(); depth++) {
			this.pass.spend(xml.length());
			xml = rememberLeavesOf(xml, cut);
		}
	}

	/** Remember the texts, and return those that are escaped XML in their turn. */
	private String rememberLeavesOf(String xml, boolean cut) {
		StringBuilder escaped = new StringBuilder();
		Tag tag = new Tag(xml, this.pass.masker.names);
		Deque<Name> open = new ArrayDeque<>();
		boolean secret = true;
		int at = 0;
		while (at < xml.length()) {
			int next = Markup.nextTag(xml, at);
			String value = XmlText.decode(xml, at, next).strip();
			if (value.startsWith("<")) {
				escaped.append(value);
			}
			else {
				remember(value, secret, cut && next == xml.length());
			}
			secret = false;
			if (Markup.isNameStart(Markup.peek(xml, next + 1))) {
				tag.read(next);
				rememberAttributes(tag);
				secret = tag.name.isAny(Name.SECRET_KEY);
				at = tag.end;
				if (!tag.selfClosing) {
					open.push(tag.name);
				}
			}
			else {
				int nameEnd = Markup.nameEnd(xml, next + 2);
				if (!open.isEmpty() && open.element().isAt(xml, next + 2, nameEnd)) {
					open.pop();
				}
				at = Markup.endTagEnd(xml, nameEnd);
			}
		}
		// After a bracket that was sent unescaped, a parser quotes the secret as a name.
		if (!cut && !open.isEmpty()) {
			this.pass.secrets.add(open.getLast().text());
		}
		return escaped.toString();
	}

	private void rememberAttributes(Tag tag) {
		for (int i = 0; i < tag.attributeCount; i++) {
			if (tag.attribute(i).isAny(Name.SECRET | Name.SELECTED | Name.HOLDS_VALUE)) {
				remember(tag.value(i), !tag.attribute(i).isAny(Name.HOLDS_VALUE), false);
			}
		}
	}

	private void remember(String value, boolean secret, boolean cut) {
		if (!secret && !Secrets.isTelling(value)) {
			return;
		}
		if (cut) {
			this.pass.secrets.addBeginning(value);
		}
		else {
			Credentials.remember(value, this.pass.secrets);
		}
	}

}
