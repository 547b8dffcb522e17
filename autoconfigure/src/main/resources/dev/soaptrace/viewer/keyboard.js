// Shortcuts, and the dialog that lists them. Everything that they do can also be reached with Tab.

import { closeDetail } from "./detail.js";
import { openDialog } from "./dialog.js";
import { byId, el, pairs } from "./dom.js";
import { focusList, moveCursor } from "./exchange-list.js";
import { state, update } from "./state.js";

const press = (id) => () => byId(id)?.checkVisibility() && byId(id).click();
const inExchanges = (action) => () => {
	if (state.view) {
		update({ view: "" }, { push: true });
	}
	action();
};

const SHORTCUTS = [
	["/", "Search", inExchanges(focusSearch)],
	["j", "Next exchange", inExchanges(() => moveCursor(1))],
	["k", "Previous exchange", inExchanges(() => moveCursor(-1))],
	["r", "Raw or indented bodies", () => update({ body: state.body === "raw" ? "" : "raw" })],
	["c", "The curl command", press("curl")],
	["p", "Pause or resume", press("pause")],
	["e", "Exchanges", inExchanges(focusList)],
	["o", "Operations", showOperations],
	["f", "Open a file", press("open-file")],
	["t", "Light or dark", press("theme")],
	["?", "This list", showHelp],
];

export function bindKeyboard() {
	byId("help").addEventListener("click", showHelp);
	document.addEventListener("keydown", (event) => {
		const action = actionFor(event);
		if (action) {
			event.preventDefault();
			action();
		}
	});
}

function actionFor({ key, target, ctrlKey, metaKey, altKey, isComposing }) {
	if (ctrlKey || metaKey || altKey || isComposing || byId("dialog").open) {
		return undefined;
	}
	if (target.matches("input, select")) {
		return target.matches("input") && (key === "Enter" || key === "Escape") ? focusList : undefined;
	}
	if (key === "Escape") {
		return byId("detail").checkVisibility() ? closeDetail : undefined;
	}
	return SHORTCUTS.find(([shortcut]) => shortcut === key)?.[2];
}

function focusSearch() {
	// On a narrow screen the open exchange covers the filters.
	if (!byId("filter-q").checkVisibility()) {
		closeDetail();
	}
	byId("filter-q").focus();
	byId("filter-q").select();
}

function showOperations() {
	update({ view: "operations" }, { push: true });
	byId("operations-view").focus();
}

function showHelp() {
	const keys = (...names) => names.map((name) => el("kbd", {}, name));
	openDialog("Keyboard shortcuts", pairs([
		[keys("↑", "↓", "Home", "End"), "Move in the list, as do Page Up and Page Down"],
		[keys("Enter"), "Open the exchange"],
		[keys("Esc"), "Close it, or leave a filter for the list"],
		...SHORTCUTS.map(([key, description]) => [keys(key), description]),
	], { id: "shortcuts" }));
}
