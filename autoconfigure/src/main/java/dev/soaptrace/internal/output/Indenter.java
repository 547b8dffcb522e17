package dev.soaptrace.internal.output;

import java.util.ArrayList;
import java.util.List;

/**
 * Breaks a body into indented lines. It is no parser: a body may be cut, malformed or not
 * XML at all, and only white space between tags is dropped.
 */
final class Indenter {

	private static final int MAX_DEPTH = 20;

	private final String text;

	private final List<String> lines = new ArrayList<>();

	private int depth;

	private Indenter(String text) {
		this.text = text;
	}

	static List<String> lines(String body) {
		if (!body.stripLeading().startsWith("<")) {
			return body.lines().toList();
		}
		Indenter indenter = new Indenter(body);
		for (int at = 0; at < body.length();) {
			at = indenter.line(at);
		}
		return indenter.lines;
	}

	/** Adds the line that starts at an index, and returns where it ends. */
	private int line(int start) {
		boolean markup = this.text.charAt(start) == '<';
		int end = markup ? markupEnd(start) : textEnd(start);
		boolean opens = markup && end > start + 1 && "/!?".indexOf(this.text.charAt(start + 1)) < 0
				&& !this.text.startsWith("/>", end - 2);
		if (this.text.startsWith("</", start)) {
			this.depth = Math.max(0, this.depth - 1);
		}
		// A value stays between its tags, white space and all.
		int valueEnd = opens ? textEnd(end) : end;
		if (opens && (valueEnd == this.text.length() || this.text.startsWith("</", valueEnd))) {
			end = markupEnd(valueEnd);
			opens = false;
		}
		String line = this.text.substring(start, end).strip();
		if (!line.isEmpty()) {
			this.lines.add("  ".repeat(Math.min(this.depth, MAX_DEPTH)) + line);
		}
		this.depth += opens ? 1 : 0;
		return end;
	}

	private int textEnd(int start) {
		int bracket = this.text.indexOf('<', start);
		while (this.text.startsWith("<![CDATA[", bracket)) {
			bracket = this.text.indexOf('<', after("]]>", bracket));
		}
		return (bracket >= 0) ? bracket : this.text.length();
	}

	private int markupEnd(int start) {
		if (this.text.startsWith("<![CDATA[", start)) {
			return after("]]>", start);
		}
		if (this.text.startsWith("<!--", start)) {
			return after("-->", start);
		}
		for (int at = start; at < this.text.length(); at++) {
			char c = this.text.charAt(at);
			if (c == '>') {
				return at + 1;
			}
			at = (c == '"' || c == '\'') ? after(String.valueOf(c), at + 1) - 1 : at;
		}
		return this.text.length();
	}

	private int after(String terminator, int from) {
		int at = this.text.indexOf(terminator, from);
		return (at >= 0) ? at + terminator.length() : this.text.length();
	}

}
