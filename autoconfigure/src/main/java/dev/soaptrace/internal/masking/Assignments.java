package dev.soaptrace.internal.masking;

/**
 * Masks the value in {@code password=x}, {@code PIN: x} and JSON's {@code "token": "x"},
 * and in pairs such as <code>{"name": "pin", "value": "x"}</code>.
 */
final class Assignments {

	private static final int LONGEST_KEY = 64;

	private final Pass pass;

	private final Layer layer;

	private final String text;

	private final int from;

	private final int to;

	private int valueStart;

	private int valueEnd;

	private boolean keySeen;

	private boolean keyIsSecret;

	private int pendingStart;

	private int pendingEnd;

	Assignments(Pass pass, Layer layer, int from, int to) {
		this.pass = pass;
		this.layer = layer;
		this.text = layer.text;
		this.from = from;
		this.to = to;
	}

	/** Look at one separator, and return the last index that needs no further look. */
	int scan(int separator) {
		int keyEnd = Markup.trimEnd(this.text, this.from, separator);
		boolean quotedKey = keyEnd > this.from && isQuote(this.text.charAt(keyEnd - 1));
		keyEnd -= quotedKey ? 1 : 0;
		int keyStart = keyEnd;
		while (keyStart > Math.max(this.from, keyEnd - LONGEST_KEY) && isKeyChar(this.text.charAt(keyStart - 1))) {
			keyStart--;
		}
		int start = Markup.skipSpace(this.text, separator + 1, this.to);
		if (keyStart == keyEnd || start == this.to || (!quotedKey && isPartOfName(keyStart, separator))) {
			return separator;
		}
		Name key = this.pass.masker.names.at(this.text, keyStart, keyEnd);
		if (key.isAny(Name.SECRET_KEY | Name.HEADER)) {
			boolean colon = !quotedKey && this.text.charAt(separator) == ':';
			readValue(start, quotedKey, !quotedKey && !key.isAny(Name.SECRET_KEY));
			// After a colon a plain word is as likely to be the rest of the sentence.
			mask(this.valueStart, this.valueEnd, !colon || !Credentials.isWord(this.text, start, this.valueEnd));
			return Math.max(separator, this.valueEnd - 1);
		}
		if (key.isAny(Name.HOLDS_KEY | Name.HOLDS_VALUE)) {
			readValue(start, quotedKey, false);
			this.pass.spend(this.valueEnd - start);
			pairMember(key);
		}
		return separator;
	}

	/** Tells an assignment from urn:token:v1, token:Element and xmlns:token="...". */
	private boolean isPartOfName(int keyStart, int separator) {
		if (this.text.charAt(separator) == '=') {
			return this.text.startsWith("xmlns:", keyStart - 6);
		}
		return Markup.peek(this.text, separator + 1) > ' ' && keyStart > this.from
				&& ":/<".indexOf(this.text.charAt(keyStart - 1)) >= 0;
	}

	private void pairMember(Name role) {
		if (role.isAny(Name.HOLDS_KEY)) {
			boolean secret = Pairs.isSecretKey(this.pass.masker.names,
					this.text.substring(this.valueStart, this.valueEnd));
			if (secret) {
				mask(this.pendingStart, this.pendingEnd, true);
			}
			if (!this.layer.isCutAt(this.valueEnd)) {
				this.keySeen = this.pendingEnd == 0;
				this.keyIsSecret = secret && this.keySeen;
				this.pendingEnd = 0;
			}
		}
		else if (this.keyIsSecret) {
			mask(this.valueStart, this.valueEnd, true);
		}
		else if (!this.keySeen) {
			this.pendingStart = this.valueStart;
			this.pendingEnd = this.valueEnd;
		}
	}

	void endObject(int brace) {
		if (brace >= this.valueEnd) {
			this.keySeen = false;
			this.keyIsSecret = false;
			this.pendingEnd = 0;
		}
	}

	void finish() {
		if (this.layer.isCutAt(this.to)) {
			this.pass.withhold(this.layer, this.pendingStart, this.pendingEnd, Doubt.CUT);
		}
	}

	private void mask(int start, int end, boolean remember) {
		this.pass.mask(this.layer, start, end);
		if (!remember || start >= end) {
			return;
		}
		String value = this.text.substring(start, end);
		if (this.layer.isCutAt(end)) {
			this.pass.secrets.addBeginning(value);
		}
		else {
			Credentials.remember(value, this.pass.secrets);
			this.pass.secrets.add(StringEscapes.decode(value));
		}
	}

	private void readValue(int start, boolean json, boolean header) {
		char first = this.text.charAt(start);
		this.valueStart = isQuote(first) ? start + 1 : start;
		if (isQuote(first)) {
			this.valueEnd = closingQuote(start);
		}
		else if (first == '{' || first == '[') {
			int end = closingBracket(start);
			this.valueEnd = json ? end : bareEnd(end, false);
		}
		else if (header) {
			this.valueEnd = Markup.trimEnd(this.text, start, Markup.find(this.text, '\n', start, this.to));
		}
		else {
			this.valueEnd = bareEnd(Credentials.skipScheme(this.text, start, this.to), json);
		}
	}

	private int closingQuote(int open) {
		int at = open + 1;
		while (at < this.to) {
			char c = this.text.charAt(at);
			// A quote with a letter after it is part of a value that nobody escaped.
			if (c == this.text.charAt(open) && !Character.isLetterOrDigit(Markup.peek(this.text, at + 1))) {
				return at;
			}
			at += (c == '\\') ? 2 : 1;
		}
		return this.to;
	}

	private int closingBracket(int open) {
		int depth = 0;
		for (int at = open; at < this.to; at++) {
			char c = this.text.charAt(at);
			if (c == '"') {
				at = closingQuote(at);
			}
			else if (c == '{' || c == '[') {
				depth++;
			}
			else if ((c == '}' || c == ']') && --depth == 0) {
				return at + 1;
			}
		}
		return this.to;
	}

	/** Punctuation may be part of a password, so it ends one only before the next key. */
	private int bareEnd(int start, boolean json) {
		int at = start;
		for (; at < this.to; at++) {
			char c = this.text.charAt(at);
			if (c <= ' ') {
				break;
			}
			if ((json && ",}]".indexOf(c) >= 0) || ("&;,?".indexOf(c) >= 0 && startsAssignment(at + 1))
					|| this.text.startsWith("</", at) || this.text.startsWith("\">", at)) {
				return at;
			}
		}
		boolean punctuation = at > start + 1 && ",;)]}\"'".indexOf(this.text.charAt(at - 1)) >= 0;
		return (punctuation && !this.layer.isCutAt(at)) ? at - 1 : at;
	}

	private boolean startsAssignment(int start) {
		int at = start;
		while (at < this.to && isKeyChar(this.text.charAt(at))) {
			at++;
		}
		return at > start && at < this.to && this.text.charAt(at) == '=';
	}

	private static boolean isKeyChar(char c) {
		return c != ':' && Markup.isNameChar(c);
	}

	private static boolean isQuote(char c) {
		return c == '"' || c == '\'';
	}

}
