package dev.soaptrace.internal.masking;

/**
 * Masks the URLs in one value. It does not parse them, since those in error messages are
 * often the ones that no parser accepts.
 */
final class Urls {

	private final Pass pass;

	private final Layer layer;

	private final String text;

	private final int from;

	private final int to;

	private int urlEnd;

	private int lastAtSign = -1;

	Urls(Pass pass, Layer layer, int from, int to) {
		this.pass = pass;
		this.layer = layer;
		this.text = layer.text;
		this.from = from;
		this.to = to;
	}

	void wholeText() {
		this.urlEnd = this.to;
		this.lastAtSign = this.text.lastIndexOf('@');
		if (this.text.startsWith("//")) {
			userInfo(2);
		}
		queryAndFragment(0, true);
	}

	/** Look at a question mark, or at the colon of "://". */
	void scan(int at) {
		boolean scheme = this.text.charAt(at) == ':';
		if (at >= this.urlEnd && (scheme || startsQuery(at))) {
			findEnd(at);
			if (this.pass.kind != InputKind.BODY) {
				queryAndFragment(at, this.pass.kind != InputKind.HEADER && !isAttributeValue(at));
			}
		}
		if (scheme) {
			userInfo(at + 3);
		}
	}

	/** Finds the query of an opaque or relative URL, such as jms:queue?a=b. */
	private boolean startsQuery(int mark) {
		return mark > this.from && this.text.charAt(mark - 1) > ' '
				&& Markup.peek(this.text, Markup.nameEnd(this.text, mark + 1)) == '=';
	}

	/** In quoted XML a fragment names a type or an algorithm. */
	private boolean isAttributeValue(int colon) {
		int start = colon;
		while (start > 0 && Character.isLetter(this.text.charAt(start - 1))) {
			start--;
		}
		return this.text.startsWith("=\"", start - 2) || this.text.startsWith("='", start - 2);
	}

	private void findEnd(int start) {
		int at = start;
		for (; at < this.to; at++) {
			char c = this.text.charAt(at);
			if (c <= ' ' || c == '"' || c == '<' || c == '>' || (c == '}' && this.text.charAt(at - 1) == '#')) {
				break;
			}
			this.lastAtSign = (c == '@') ? at : this.lastAtSign;
		}
		while (!this.layer.isCutAt(at) && at > start + 1 && ".,;:)]'".indexOf(this.text.charAt(at - 1)) >= 0) {
			at--;
		}
		this.urlEnd = at;
	}

	private void userInfo(int start) {
		int end = start;
		int atSign = -1;
		for (; end < this.urlEnd && !endsAuthority(this.text.charAt(end)); end++) {
			atSign = (this.text.charAt(end) == '@') ? end : atSign;
		}
		int colon = Markup.find(this.text, ':', start, end);
		// What follows the colon is no port, so it is a password with a slash in it.
		boolean spills = atSign < 0 && colon < end && this.text.charAt(start) != '[' && !isPort(colon + 1, end);
		if (this.layer.isCutAt(spills ? this.urlEnd : end)) {
			this.pass.withhold(this.layer, start, this.urlEnd, Doubt.CUT);
		}
		if (spills || (colon < atSign && hasAtSignInPath(end))) {
			atSign = this.lastAtSign;
		}
		if (atSign < start) {
			return;
		}
		if (this.pass.kind == InputKind.BODY) {
			this.pass.mask(this.layer, start, atSign);
		}
		else {
			this.pass.replace(this.layer, start, atSign + 1, "");
		}
		if (colon < atSign) {
			this.pass.spend(atSign - colon);
			String password = this.text.substring(colon + 1, atSign);
			this.pass.secrets.add(password);
			this.pass.secrets.add(StringEscapes.decode(password));
		}
	}

	private boolean hasAtSignInPath(int path) {
		int query = Markup.find(this.text, '?', path, this.lastAtSign);
		this.pass.spend(query - path);
		return query == this.lastAtSign;
	}

	private static boolean endsAuthority(char c) {
		return c == '/' || c == '?' || c == '#';
	}

	private boolean isPort(int start, int end) {
		int at = start;
		while (at < end && Character.isDigit(this.text.charAt(at))) {
			at++;
		}
		return at == end && end > start;
	}

	private void queryAndFragment(int start, boolean dropFragment) {
		int fragment = Markup.find(this.text, '#', start, this.urlEnd);
		int at = Markup.find(this.text, '?', start, fragment) + 1;
		while (at < fragment) {
			int end = Markup.find(this.text, '&', at, fragment);
			int equals = Markup.find(this.text, '=', at, end);
			if (equals < end && Markup.peek(this.text, equals + 1) != '=') {
				this.pass.mask(this.layer, equals + 1, end);
			}
			else if (!isFlag(at, end)) {
				this.pass.mask(this.layer, at, end);
			}
			at = end + 1;
		}
		if (dropFragment && (fragment + 1 < this.urlEnd || this.pass.kind == InputKind.URI)) {
			this.pass.replace(this.layer, fragment, this.urlEnd, "");
		}
	}

	/** Any other parameter without a name may be a bare token. */
	private boolean isFlag(int start, int end) {
		String flag = this.text.substring(start, end);
		return flag.equalsIgnoreCase("wsdl") || flag.equalsIgnoreCase("singleWsdl");
	}

}
