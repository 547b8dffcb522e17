// The bar at the top, and the notices under it: which view, where the data comes from, and whether it is current.

import { problemNotice } from "./advice.js";
import { describeCapture } from "./capture.js";
import { button, byId, el, fillIfChanged, setText } from "./dom.js";
import { storeNotices } from "./store-notices.js";
import { follow, href, state, update } from "./state.js";

const TABS = { "tab-exchanges": "", "tab-operations": "operations" };

export function bindHeader() {
	for (const [id, view] of Object.entries(TABS)) {
		byId(id).addEventListener("click", (event) => follow(event, { view }));
	}
	byId("pause").addEventListener("click", () => update({ paused: state.paused ? "" : "true" }));
	byId("close-file").addEventListener("click", () => update({ file: "", id: "", compare: "" }, { push: true }));
}

export function renderHeader(source, actions) {
	const inOperations = state.view === "operations";
	for (const [id, view] of Object.entries(TABS)) {
		byId(id).href = href({ view });
		byId(id).setAttribute("aria-current", Boolean(view) === inOperations ? "page" : "false");
	}
	const problem = inOperations ? source?.reportProblem : source?.exchangesProblem;
	const [kind, label] = describeSource(problem);
	byId("source").dataset.source = kind;
	setText(byId("source"), label);

	byId("pause").hidden = Boolean(state.file);
	byId("close-file").hidden = !state.file;
	setText(byId("pause"), state.paused ? "Resume" : "Pause");

	byId("capture").hidden = !source?.capture;
	if (source?.capture) {
		byId("capture").dataset.mode = source.capture.mode;
		setText(byId("capture"), describeCapture(source.capture));
	}

	// With no older data to show, the view itself explains the problem.
	const isStale = Boolean(problem) && (inOperations ? Boolean(source.report) : source.page?.exchanges.length > 0);
	const ofStore = inOperations || problem ? [] : storeNotices(source?.page);
	fillIfChanged(byId("notices"), [isStale && problem.message, source?.notices, JSON.stringify(ofStore)], () => [
		ofStore.map(({ kind, text }) => el("div", { class: "notice", "data-notice": kind }, el("p", {}, text))),
		isStale && problemNotice(problem, actions.refresh),
		source?.notices?.map(fileNotice),
	]);
}

function describeSource(problem) {
	if (state.file) {
		return ["file", state.file];
	}
	if (problem) {
		return ["offline", "Not updating"];
	}
	return state.paused ? ["paused", "Paused"] : ["live", "Live"];
}

function fileNotice({ kind, text }) {
	const notice = el("div", { class: "notice", "data-notice": kind }, el("p", {}, text), button("Dismiss", () => notice.remove()));
	return notice;
}
