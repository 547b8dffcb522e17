// Marks what was searched for, and what in a text is not as it seems: masked values, and characters that are
// invisible or reorder their neighbours.

import { el } from "./dom.js";
import { lowerCase, wordsOf } from "./filter.js";
import { state } from "./state.js";

export const MASK = "***";

const INVISIBLE = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u200b\u202a-\u202e\u2066-\u2069\ufeff]/;
const ENTITIES = { "&": "amp", "<": "lt", ">": "gt", "'": "apos", '"': "quot" };
// Binary data is nearly all special, and an element for each character would stall the page.
const MAX_MARKS = 2000;

let cached = {};

export const countMarks = (text) => (text.split(special()).length - 1) / 2;

export const hasFound = (text) => text.split(special()).some((part, index) => index % 2 === 1 && part !== MASK && !INVISIBLE.test(part));

export function marked(text) {
	const parts = text.split(special());
	const nodes = parts.slice(0, 2 * MAX_MARKS).map((part, index) => (index % 2 === 0 ? part : mark(part)));
	// Dots for the rest, because a browser is also very slow to lay out control characters.
	const rest = parts.slice(2 * MAX_MARKS).map((part) => (INVISIBLE.test(part) ? "·" : part));
	return [...nodes, rest.join("")].filter((node) => node !== "");
}

function special() {
	if (cached.q !== state.q || cached.field !== state.field) {
		const sought = [...wordsOf(state.q), lowerCase(state.field.slice(state.field.indexOf(":") + 1))].filter(Boolean)
			.sort((a, b) => b.length - a.length)
			.map((word) => `|${[...word].map(asWritten).join("")}`);
		cached = { q: state.q, field: state.field, pattern: new RegExp(`(\\*\\*\\*|${INVISIBLE.source}${sought.join("")})`, "i") };
	}
	return cached.pattern;
}

// The search finds a character in either case, and however the sender has escaped it.
function asWritten(character) {
	const forms = character === "i" ? [..."iIİı"] : [character, character.toUpperCase()].filter((form) => [...form].length === 1);
	const codes = forms.map((form) => form.codePointAt(0)).flatMap((code) => [`#0*${code}`, `#x0*${code.toString(16)}`]);
	const references = [ENTITIES[character] ?? [], codes].flat().join("|");
	return `(?:&(?:amp;)*(?:${references});|${forms.map((form) => form.replace(/[\\^$.*+?()[\]{}|]/, "\\$&")).join("|")})`;
}

function mark(part) {
	if (part === MASK) {
		return el("mark", { class: "masked", title: "Masked before it was recorded" }, MASK);
	}
	if (!INVISIBLE.test(part)) {
		return el("mark", { class: "found" }, part);
	}
	const codePoint = part.codePointAt(0).toString(16).toUpperCase().padStart(4, "0");
	return el("mark", { class: "invisible", title: "An invisible character" }, `U+${codePoint}`);
}
