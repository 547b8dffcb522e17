// The frame that the tables of the Operations view share.

import { el } from "./dom.js";

/** A heading is a text, or a ready cell. */
export function table(id, headings, rows) {
	const cells = headings.map((heading) => (typeof heading === "string" ? el("th", { scope: "col" }, heading) : heading));
	return el("div", { class: "table-frame" }, el("table", { id }, el("thead", {}, el("tr", {}, cells)), el("tbody", {}, rows)));
}
