// Shows a message body, indented and highlighted or exactly as recorded.

import { el } from "./dom.js";
import { formatCount } from "./format.js";
import { marked } from "./marks.js";
import { indent, looksLikeMarkup } from "./markup.js";

// Each token is an element, and beyond this the page would take too long to respond.
const MAX_HIGHLIGHTED = 100_000;
const MAX_INDENT = 16;

export function bodyView(text, { raw, truncated, label }) {
	const markup = !raw && looksLikeMarkup(text);
	const tooLong = markup && text.length > MAX_HIGHLIGHTED;
	return [
		tooLong && el("p", { class: "remark" }, `Shown raw: it is longer than ${formatCount(MAX_HIGHLIGHTED)} characters.`),
		el("pre", { class: "body", tabindex: 0, role: "group", "aria-label": label, "data-key": label },
			markup && !tooLong ? indent(text).map(line) : marked(text),
			truncated && el("mark", { class: "cut", title: "The rest is beyond soaptrace.messages.max-size" }, "cut here")),
	];
}

// Real spaces, so that selected text keeps its indentation; the variable lets a wrapped line hang beneath it.
function line({ depth, tokens }) {
	const spaces = 2 * Math.min(depth, MAX_INDENT);
	return el("span", { class: "line", "--indent": spaces }, " ".repeat(spaces), tokens.map(token));
}

// Punctuation is a third of all tokens, and takes the line's own colour to save their elements.
function token({ type, text }) {
	return type === "punctuation" ? text : el("span", { class: `xml-${type}` }, marked(text));
}
