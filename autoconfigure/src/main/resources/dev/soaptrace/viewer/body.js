// Shows a message body, indented and highlighted or exactly as recorded.

import { el } from "./dom.js";
import { formatCount } from "./format.js";
import { countMarks, marked } from "./marks.js";
import { indent, looksLikeMarkup } from "./markup.js";

// Beyond these the page would take too long to respond. Layout costs by the element, so length alone is no guide.
export const MAX_LENGTH = 250_000;
const MAX_LINES = 3000;
const MAX_TOKENS = 25_000;
const MAX_INDENT = 16;

export function bodyView(whole, { raw, truncated, label }) {
	const text = whole.slice(0, MAX_LENGTH);
	const shortened = text.length < whole.length;
	const wantsIndent = !raw && looksLikeMarkup(text);
	const lines = wantsIndent ? affordableLines(text) : undefined;
	const view = el("pre", { class: "body", tabindex: 0, role: "group", "aria-label": label, "data-key": label },
		lines ? lines.map(lineView) : marked(text),
		truncated && !shortened && el("mark", { class: "cut", title: "The rest is beyond soaptrace.messages.max-size" }, "cut here"));
	reveal(view, ".found");
	return [
		wantsIndent && !lines && el("p", { class: "remark" }, "Shown raw: it is too large to indent."),
		shortened && el("p", { class: "remark" }, `Only the first ${formatCount(MAX_LENGTH)} characters are shown. Copy the body to get the rest.`),
		view,
	];
}

/** Scrolls a body to the first of some marks, once it is on the page. */
export function reveal(view, selector) {
	requestAnimationFrame(() => {
		const top = view.querySelector(selector)?.offsetTop ?? 0;
		view.scrollTop = top > view.clientHeight / 2 ? top - view.clientHeight / 4 : 0;
	});
}

function affordableLines(text) {
	const lines = indent(text);
	const tokenCount = lines.reduce((sum, { tokens }) => sum + tokens.length, countMarks(text));
	return lines.length <= MAX_LINES && tokenCount <= MAX_TOKENS ? lines : undefined;
}

// Real spaces, so that selected text keeps its indentation; the variable lets a wrapped line hang beneath it.
export function lineView({ depth, tokens }) {
	const spaces = 2 * Math.min(depth, MAX_INDENT);
	return el("span", { class: "line", "--indent": spaces }, " ".repeat(spaces), tokens.map(token));
}

// Punctuation is a third of all tokens, and takes the line's own colour to save their elements.
function token({ type, text }) {
	return type === "punctuation" ? text : el("span", { class: `xml-${type}` }, marked(text));
}
