package dev.soaptrace.internal.masking.deciding;

import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.InputKind;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.Passage;
import dev.soaptrace.internal.masking.reading.StringEscapes;

/**
 * Masks the URLs in one passage. It does not parse them, since those in error messages
 * are often the ones that no parser accepts.
 */
final class UrlsInPassage {

	private final Passage passage;

	private final Findings findings;

	private final InputKind kind;

	private final String text;

	private int urlEnd;

	private int lastAtSign = -1;

	private UrlsInPassage(Passage passage, Findings findings) {
		this.passage = passage;
		this.findings = findings;
		this.kind = findings.reading.kind();
		this.text = passage.source();
	}

	static void search(Passage passage, Findings findings) {
		UrlsInPassage urls = new UrlsInPassage(passage, findings);
		if (urls.kind == InputKind.URI && passage.layer() == findings.reading.root().layer()
				&& passage.length() == urls.text.length()) {
			urls.wholeText();
		}
		for (int at = passage.start(); at < passage.end(); at++) {
			char c = urls.text.charAt(at);
			if (c == '?' || (c == ':' && urls.text.startsWith("//", at + 1))) {
				urls.scan(at);
			}
		}
	}

	private void wholeText() {
		this.urlEnd = this.passage.end();
		this.lastAtSign = this.text.lastIndexOf('@');
		if (this.text.startsWith("//")) {
			userInfo(2);
		}
		queryAndFragment(0, true);
	}

	/** Look at a question mark, or at the colon of "://". */
	private void scan(int at) {
		boolean scheme = this.text.charAt(at) == ':';
		if (at >= this.urlEnd && (scheme || startsQuery(at))) {
			findEnd(at);
			if (this.kind != InputKind.BODY) {
				queryAndFragment(at, !this.kind.keepsFragments() && !isAttributeValue(at));
			}
		}
		if (scheme) {
			userInfo(at + 3);
		}
	}

	/** Finds the query of an opaque or relative URL, such as jms:queue?a=b. */
	private boolean startsQuery(int mark) {
		return mark > this.passage.start() && this.text.charAt(mark - 1) > ' '
				&& Markup.peek(this.text, Markup.nameEnd(this.text, mark + 1)) == '=';
	}

	/**
	 * Whether the URL is an attribute value in quoted XML. Its fragment is then kept,
	 * because it names a type or an algorithm.
	 */
	private boolean isAttributeValue(int colon) {
		int start = colon;
		while (start > 0 && Character.isLetter(this.text.charAt(start - 1))) {
			start--;
		}
		return this.text.startsWith("=\"", start - 2) || this.text.startsWith("='", start - 2);
	}

	private void findEnd(int start) {
		int at = start;
		for (; at < this.passage.end(); at++) {
			char c = this.text.charAt(at);
			if (c <= ' ' || c == '"' || c == '<' || c == '>' || (c == '}' && this.text.charAt(at - 1) == '#')) {
				break;
			}
			this.lastAtSign = (c == '@') ? at : this.lastAtSign;
		}
		while (!this.passage.layer().isCutAt(at) && at > start + 1
				&& ".,;:)]'".indexOf(this.text.charAt(at - 1)) >= 0) {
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
		if (this.passage.layer().isCutAt(spills ? this.urlEnd : end)) {
			this.findings.withhold(this.passage.range(start, this.urlEnd), Doubt.CUT);
		}
		if (spills || (colon < atSign && hasAtSignInPath(end))) {
			atSign = this.lastAtSign;
		}
		if (atSign < start) {
			return;
		}
		if (this.kind == InputKind.BODY) {
			this.findings.hide(this.passage.range(start, atSign));
		}
		else {
			this.findings.replace(this.passage.range(start, atSign + 1), "");
		}
		if (colon < atSign) {
			this.findings.reading.spend(atSign - colon);
			String password = this.text.substring(colon + 1, atSign);
			this.findings.secrets.add(password, false);
			this.findings.secrets.add(StringEscapes.decode(password), false);
		}
	}

	private boolean hasAtSignInPath(int path) {
		int query = Markup.find(this.text, '?', path, this.lastAtSign);
		this.findings.reading.spend(query - path);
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
				this.findings.hide(this.passage.range(equals + 1, end));
			}
			else if (!isFlag(at, end)) {
				this.findings.hide(this.passage.range(at, end));
			}
			at = end + 1;
		}
		if (dropFragment && (fragment + 1 < this.urlEnd || this.kind == InputKind.URI)) {
			this.findings.replace(this.passage.range(fragment, this.urlEnd), "");
		}
	}

	/**
	 * Whether a query parameter without a value is known to be harmless. Any other may be
	 * a token.
	 */
	private boolean isFlag(int start, int end) {
		String flag = this.text.substring(start, end);
		return flag.equalsIgnoreCase("wsdl") || flag.equalsIgnoreCase("singleWsdl");
	}

}
