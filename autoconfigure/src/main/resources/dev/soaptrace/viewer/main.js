// Wires the page together. Data flows one way: the URL's state and a source go in, and render() draws them.

import { openCaptureDialog } from "./capture.js";
import { confirmClear } from "./changes.js";
import { refreshTrace } from "./detail.js";
import { bindDialog } from "./dialog.js";
import { byId } from "./dom.js";
import { bindList } from "./exchange-list.js";
import { bindPaging, renderExchanges } from "./exchanges-view.js";
import { bindFilePicker } from "./file-picker.js";
import { readFiles } from "./file-source.js";
import { bindFilterBar } from "./filter-bar.js";
import { bindHeader, renderHeader } from "./header.js";
import { bindKeyboard } from "./keyboard.js";
import { LiveSource } from "./live-source.js";
import { bindOperationsView, chosenWindow, renderOperations } from "./operations-view.js";
import { startPolling } from "./poller.js";
import { FILTERS, NO_FILTERS, onStateChange, state, update } from "./state.js";
import { bindTheme } from "./theme.js";
import { bindTimeRange } from "./time-range.js";

const TYPING_PAUSE_MILLIS = 150;

const live = new LiveSource();
let file;
let typing;
let previous = { ...state };

const refresh = startPolling(poll, () => !state.paused && !state.file);
const actions = { refresh, render };

async function poll(asked) {
	const worthTrying = (problem) => asked || !problem || problem.isTransient;
	await Promise.all([
		worthTrying(live.exchangesProblem) && live.refreshPage(state),
		state.view === "operations" && worthTrying(live.reportProblem) && live.refreshReport(chosenWindow()),
	]);
	render();
	if (state.view !== "operations" && !live.exchangesProblem) {
		await Promise.all([live.refreshChart(state), refreshTrace()]);
		render();
	}
}

function render() {
	const source = currentSource();
	source?.select?.(state);
	const inOperations = state.view === "operations";
	const focused = document.activeElement;
	byId("exchanges-view").hidden = inOperations;
	byId("operations-view").hidden = !inOperations;
	renderHeader(source, actions);
	(inOperations ? renderOperations : renderExchanges)(source, actions);

	// A link that hides its own view would leave the keyboard at the top of the page.
	if (focused?.isConnected && !focused.checkVisibility()) {
		["detail", "list", "operations-view"].map(byId).find((pane) => pane.checkVisibility())?.focus();
	}
}

function currentSource() {
	if (!state.file) {
		return live;
	}
	return file?.name === state.file ? file : undefined;
}

async function openFiles(files) {
	// A link to a file brings the filters and selection that were meant for it.
	const wasAwaited = !currentSource();
	file = await readFiles(files);
	update({ ...(!wasAwaited && { ...NO_FILTERS, id: "", compare: "" }), file: file.name }, { push: true });
}

// Fetches at once what the next poll would bring, rather than leave old data in view until then.
function catchUp() {
	const changed = (...names) => !state.file && names.some((name) => state[name] !== previous[name]);
	const hasData = state.view === "operations" ? live.report : live.chart;
	if (changed(...FILTERS, "before", "window", "file")) {
		clearTimeout(typing);
		typing = setTimeout(refresh, TYPING_PAUSE_MILLIS);
	} else if (changed("view", "paused") && (!state.paused || !hasData)) {
		refresh();
	}
	previous = { ...state };
}

onStateChange(render);
onStateChange(catchUp);
bindTheme();
bindDialog();
bindHeader();
bindFilterBar();
bindTimeRange();
bindList();
bindPaging();
bindOperationsView();
bindKeyboard();
bindFilePicker(openFiles);
byId("capture").addEventListener("click", () => openCaptureDialog(live.capture, refresh));
byId("clear").addEventListener("click", () => confirmClear(refresh));

render();
if (!state.file) {
	refresh();
}
