package dev.soaptrace.internal.masking;

/**
 * Follows the elements of one layer, and masks the content and attributes that the rules
 * name.
 */
final class XmlScanner {

	/** How many unclosed elements an end tag closes at most, as after HTML's br. */
	private static final int MAX_UNCLOSED = 32;

	private final Pass pass;

	private final Layer layer;

	private final String text;

	private final Tag tag;

	private final ElementPath path;

	private final Selection selection;

	private final MaskedContent content;

	private final Pairs pairs;

	private final AttributeScanner attributes;

	private boolean wellFormed = true;

	XmlScanner(Pass pass, Layer layer, boolean ignoreContext) {
		this.pass = pass;
		this.layer = layer;
		this.text = layer.text;
		this.tag = new Tag(layer.text, pass.masker.names);
		this.path = new ElementPath(
				pass.masker.needsNamespaces ? new Namespaces(!pass.isBody(layer) || !layer.isDocument()) : null);
		this.selection = new Selection(pass, this.path, ignoreContext);
		this.content = new MaskedContent(pass, layer);
		this.pairs = new Pairs(pass, layer, this.content);
		this.attributes = new AttributeScanner(pass, layer, this.tag, this.selection);
	}

	/** Scan the layer, and tell whether it is well-formed as far as it goes. */
	boolean scan() {
		String text = this.text;
		int at = 0;
		while (at < text.length()) {
			if (text.charAt(at) != '<' || !Markup.isTag(text, at)) {
				at = this.pass.values.text(this.layer, at);
			}
			else {
				at = switch (text.charAt(at + 1)) {
					case '/' -> endTag(at);
					case '!' -> declaration(at);
					default -> startTag(at);
				};
			}
		}
		this.wellFormed &= this.path.isEmpty() || this.layer.cut;
		while (!this.path.isEmpty()) {
			close(text.length(), false);
		}
		this.pairs.settle(0, this.layer.cut);
		return this.wellFormed;
	}

	private int startTag(int start) {
		Tag tag = this.tag;
		tag.read(start);
		if (tag.openQuote || (tag.irregular && this.layer.isCutAt(tag.end))) {
			this.wellFormed &= this.layer.isCutAt(tag.end);
			this.attributes.rememberSecrets();
			return withholdRest(Markup.skipSpace(this.text, tag.nameEnd, tag.end));
		}
		OpenElement element = this.path.push(tag);
		element.firstMember = this.pairs.size();
		boolean secret = this.selection.masksElement();
		boolean masked = secret;
		if (tag.attributeCount > 0) {
			masked |= this.attributes.scan(element, secret);
		}
		if (tag.irregular) {
			this.wellFormed = false;
			if (tag.attributeCount > 0 && this.attributes.firstMasked() >= 0) {
				// Without sound quotes nothing tells where the secret ends.
				return withholdRest(this.attributes.firstMasked());
			}
			irregularTag(start, secret);
		}
		if (tag.selfClosing) {
			close(tag.end, true);
			return tag.end;
		}
		return masked ? this.content.mask(tag.name, tag.end) : tag.end;
	}

	private void irregularTag(int start, boolean secret) {
		int end = (this.text.charAt(this.tag.end - 1) == '>') ? this.tag.end - 1 : this.tag.end;
		if (secret) {
			this.pass.withhold(this.layer, this.tag.nameEnd, end, Doubt.MALFORMED);
		}
		else {
			this.pass.values.value(this.layer, start + 1, end);
		}
	}

	private int endTag(int start) {
		if (!this.path.isEmpty()) {
			String expected = this.path.top().name.text();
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
		int depth = this.path.size();
		for (int open = depth - 1; open >= Math.max(0, depth - MAX_UNCLOSED); open--) {
			if (this.path.at(open).name.isAt(this.text, start + 2, nameEnd)) {
				this.wellFormed &= open == depth - 1;
				while (this.path.size() > open) {
					close(start, this.path.size() == open + 1);
				}
				return Markup.endTagEnd(this.text, nameEnd);
			}
		}
		this.wellFormed = false;
		// Parsers quote the end tag that they miss, and such a message holds no content.
		boolean quoted = Markup.peek(this.text, start - 1) == '"' && this.text.startsWith(">\"", nameEnd);
		if (!quoted && this.selection.mayMask(this.pass.masker.names.at(this.text, start + 2, nameEnd))) {
			// The start tag is damaged or lost, so any of the parent could be the secret.
			this.pass.withhold(this.layer, (depth > 0) ? this.path.top().contentStart : 0, start, Doubt.MALFORMED);
		}
		return Markup.endTagEnd(this.text, nameEnd);
	}

	private void close(int contentEnd, boolean complete) {
		OpenElement element = this.path.pop();
		if (this.pairs.size() > element.firstMember) {
			this.pairs.settle(element.firstMember, !complete && !element.keyed);
		}
		if (element.name.isAny(Name.ANY_KEY | Name.ANY_VALUE)) {
			this.pairs.add(element.name, element.contentStart, contentEnd, complete);
		}
	}

	/** An entity can hold the text of a secret element, so no definition is shown. */
	private int declaration(int start) {
		int end = Markup.declarationEnd(this.text, start);
		int keywordEnd = Markup.nameEnd(this.text, start + 2);
		int definitions = keywordEnd;
		if (this.text.regionMatches(true, start, "<!DOCTYPE", 0, 9)) {
			definitions = Math.min(Markup.find(this.text, '[', keywordEnd, end),
					Markup.find(this.text, '<', keywordEnd, end));
			this.pass.values.value(this.layer, keywordEnd, definitions);
		}
		// A declaration that lacks its end has swallowed a tag, perhaps that of a secret.
		boolean closed = definitions == end || Markup.find(this.text, '<', definitions, end) == end
				|| this.text.charAt(Markup.trimEnd(this.text, definitions + 1, end) - 1) == ']';
		int withheldEnd = closed ? end : this.text.length();
		this.pass.withhold(this.layer, definitions, withheldEnd, Doubt.DTD);
		return withheldEnd + 1;
	}

	private int withholdRest(int from) {
		this.pass.withhold(this.layer, from, this.text.length(),
				(this.layer.cut && this.wellFormed) ? Doubt.CUT : Doubt.MALFORMED);
		return this.text.length();
	}

}
