package dev.soaptrace.internal.masking;

/**
 * Finds the places in free text at which an assignment, a URL or credentials may start,
 * and hands each to its specialist.
 */
final class ProseScanner {

	private ProseScanner() {
	}

	static void scan(Pass pass, Layer layer, int start, int end) {
		String text = layer.text;
		Assignments assignments = null;
		Urls urls = null;
		if (pass.kind == InputKind.URI && layer.depth == 0 && end - start == text.length()) {
			urls = new Urls(pass, layer, start, end);
			urls.wholeText();
		}
		for (int at = start; at < end; at++) {
			char c = text.charAt(at);
			if (c == ' ') {
				at = Credentials.mayEndScheme(text, at) ? Credentials.scan(pass, layer, start, at, end) : at;
			}
			else if (c == '?' || (c == ':' && text.startsWith("//", at + 1))) {
				urls = (urls != null) ? urls : new Urls(pass, layer, start, end);
				urls.scan(at);
			}
			else if (c == '=' || (c == ':' && !isInTime(text, at))) {
				assignments = (assignments != null) ? assignments : new Assignments(pass, layer, start, end);
				at = assignments.scan(at);
			}
			else if ((c == '{' || c == '}') && assignments != null) {
				assignments.endObject(at);
			}
		}
		if (assignments != null) {
			assignments.finish();
		}
	}

	private static boolean isInTime(String text, int colon) {
		return Character.isDigit(Markup.peek(text, colon - 1)) && Character.isDigit(Markup.peek(text, colon - 2))
				&& Character.isDigit(Markup.peek(text, colon + 1));
	}

}
