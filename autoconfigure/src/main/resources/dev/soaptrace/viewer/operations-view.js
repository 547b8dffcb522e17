// The Operations view: the table of operations, and what is instrumented.

import { fileNotOpen, loading, noExchangesInFile, noOperations, problemState } from "./advice.js";
import { coverage } from "./coverage.js";
import { button, byId, el, fillIfChanged } from "./dom.js";
import { operationsTable, partnersTable } from "./operations-table.js";
import { rules } from "./rules.js";
import { state, update } from "./state.js";

const WINDOWS = [["5m", "5 minutes"], ["15m", "15 minutes"], ["1h", "1 hour"], ["all", "Since the start"]];

const view = byId("operations-view");
let pointerIsDown = false;

const windowName = () => (WINDOWS.some(([name]) => name === state.window) ? state.window : "15m");

/** The endpoint's parameter, which is absent for the figures since the start. */
export const chosenWindow = () => (windowName() === "all" ? undefined : windowName());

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
	const frames = () => [...view.querySelectorAll(".table-frame")];
	const scrolled = frames().map((frame) => frame.scrollLeft);
	fillIfChanged(view, [report, source?.reportProblem?.kind, state.sort, state.window, state.file], () => content(source, actions));
	frames().forEach((frame, index) => frame.scrollTo({ left: scrolled[index] ?? 0 }));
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
		return state.file ? noExchangesInFile() : [noOperations(), rules(report), coverage(report)];
	}
	return [
		el("div", { class: "section-head" },
			!state.file && el("div", { class: "toggle", role: "group", "aria-label": "Time window" }, WINDOWS.map(windowButton)),
			el("span", { id: "scope", class: "muted" },
				state.file ? "Worked out from the file" : `The calls of one instance only: ${report.instance}`)),
		report.partners.length > 0 && section("Partners", partnersTable(report.partners)),
		section("Operations", operationsTable(report.operations)),
		report.clients && [rules(report), coverage(report)],
	];
}

const section = (title, table) => el("section", { class: "figures" }, el("div", { class: "section-head" }, el("h2", {}, title)), table);

const windowButton = ([name, label]) => button(label, () => update({ window: name }),
	{ "data-window": name, "data-key": `window-${name}`, "aria-pressed": String(name === windowName()) });
