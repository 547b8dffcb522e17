// The Operations view: the table of operations, and what is instrumented.

import { fileNotOpen, loading, noExchangesInFile, noOperations, problemState } from "./advice.js";
import { coverage } from "./coverage.js";
import { byId, el, fillIfChanged } from "./dom.js";
import { operationsTable } from "./operations-table.js";
import { state } from "./state.js";

const view = byId("operations-view");
let pointerIsDown = false;

export function bindOperationsView() {
	view.addEventListener("pointerdown", () => { pointerIsDown = true; });
	for (const type of ["pointerup", "pointercancel"]) {
		addEventListener(type, () => { pointerIsDown = false; });
	}
}

export function renderOperations(source, actions) {
	// A redraw between press and release would swallow the click. The next poll makes up for it.
	if (pointerIsDown) {
		return;
	}
	const report = state.file ? source?.report : JSON.stringify(source.report);
	const scrolled = view.querySelector(".table-frame")?.scrollLeft ?? 0;
	fillIfChanged(view, [report, source?.reportProblem?.kind, state.sort, state.file], () => content(source, actions));
	view.querySelector(".table-frame")?.scrollTo({ left: scrolled });
}

function content(source, actions) {
	if (!source) {
		return fileNotOpen();
	}
	const { report, reportProblem } = source;
	if (!report) {
		return reportProblem ? problemState(reportProblem, actions.refresh) : loading();
	}
	if (report.operations.length === 0) {
		return state.file ? noExchangesInFile() : [noOperations(), coverage(report)];
	}
	return [
		el("div", { class: "section-head" },
			el("h2", {}, "Operations"),
			el("span", { class: "muted" }, state.file ? "Worked out from the file" : "Counts include calls that have left the history")),
		operationsTable(report.operations),
		report.clients && coverage(report),
	];
}
