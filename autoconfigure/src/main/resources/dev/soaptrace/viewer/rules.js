// How each field and failure rule has fared, so that one with a typing mistake stands out.

import { el } from "./dom.js";
import { formatCount } from "./format.js";
import { table } from "./table.js";

export function rules(report) {
	const headings = ["Name", "Status", "Selectors", ...["Searched", "Found", "Matched"].map((name) => el("th", { scope: "col", class: "number" }, name))];
	return report.rules.length > 0 && el("section", { class: "coverage" },
		el("div", { class: "section-head" }, el("h2", {}, "Payload rules"), el("span", { class: "muted" }, "Exchanges since the start")),
		table("rules", headings, report.rules.map(row)));
}

function row(rule) {
	const [status, outcome, advice] = statusOf(rule);
	return el("tr", { "data-rule": rule.name },
		el("td", { class: "name" }, rule.name, el("small", {}, rule.kind === "FIELD" ? "Field" : "Failure rule")),
		el("td", {}, el("span", outcome ? { class: "outcome", "data-outcome": outcome } : { class: "muted" }, status), advice && el("p", {}, advice)),
		el("td", { class: "mono" }, rule.selectors.join(", ")),
		[rule.searched, rule.found, rule.matched].map((count) => el("td", { class: "number" }, formatCount(count))));
}

function statusOf({ kind, searched, found, matched, reasonFound }) {
	const isField = kind === "FIELD";
	if (searched === 0) {
		return ["Not applied yet", undefined, !isField && "No reply has come for its operations."];
	}
	if (found === 0) {
		return ["Never found", "FAULT", isField ? "No message had it. Check the selectors." : "No reply had it. Check the selector, unless only a refusal has it."];
	}
	if (matched === 0) {
		return isField ? ["Never a value", "FAULT", "It was blank, or had only child elements."] : ["No refusal yet"];
	}
	if (reasonFound === 0) {
		return ["Reason never found", "FAULT", "Check the selector of its reason."];
	}
	return !isField && matched === searched ? ["Always matched", "FAULT", "Every reply counted as a refusal."] : ["In use", "SUCCESS"];
}
