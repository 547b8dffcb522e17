// The small labels that every view shares. Each has a word or a shape as well as a colour.

import { el } from "./dom.js";
import { capitalize } from "./format.js";
import { link } from "./state.js";

export const outcomeBadge = (outcome) => el("span", { class: "outcome", "data-outcome": outcome }, capitalize(outcome));

export const sideBadge = (side) => el("span", {
	class: "side",
	"data-side": side,
	title: side === "CLIENT" ? "A call that this application made" : "A call that this application served",
}, capitalize(side));

export const tag = (text, kind) => el("span", { class: "tag", "data-tag": kind }, text);

/** A value that filters the list when it is clicked. */
export const filterLink = (name, value, properties, ...content) =>
	link({ [name]: value }, { class: "key", "data-filter": name, title: `Show only ${name} ${value}`, ...properties }, content);
