// The Exchanges view: filters, chart, list and the selected exchange.

import { fileNotOpen, loading, noCalls, noExchangesInFile, noMatches, notFoundYet, problemState } from "./advice.js";
import { renderDetail } from "./detail.js";
import { byId, fillIfChanged, setText } from "./dom.js";
import { renderList } from "./exchange-list.js";
import { renderFilterBar } from "./filter-bar.js";
import { formatCount, plural } from "./format.js";
import { state, update } from "./state.js";
import { renderTimeRange } from "./time-range.js";

let lastSelection;
let next;

export function bindPaging() {
	byId("older").addEventListener("click", () => update({ before: next }, { push: true }));
	byId("first-page").addEventListener("click", () => update({ before: "" }, { push: true }));
}

/** The source is undefined if the URL names a file that is not open. */
export function renderExchanges(source, actions) {
	const page = source?.page;
	const shown = page?.exchanges ?? [];
	const selection = JSON.stringify([state.file, page?.selection]);
	renderFilterBar(shown);
	renderTimeRange(source);
	renderDetail(source, actions);
	byId("list").hidden = shown.length === 0;
	byId("list-empty").hidden = shown.length > 0;
	renderList(shown, { keepPlace: selection === lastSelection, withInstance: Boolean(page?.store || state.file) });
	lastSelection = selection;
	const inputs = [source, page === undefined, page?.total > 0, shown.length > 0, Boolean(page?.searchedBackTo),
		source?.exchangesProblem?.kind, source?.exchangesProblem?.explanation, state.file];
	fillIfChanged(byId("list-empty"), inputs, () => shown.length === 0 && emptyState(source, actions));
	const part = shown.length === page?.total ? "" : `${formatCount(shown.length)} of `;
	setText(byId("count"), page ? part + plural(page.total, "exchange") : "");
	next = page?.next;
	byId("older").hidden = !next;
	byId("first-page").hidden = !state.before;
	byId("clear").hidden = Boolean(state.file) || !page?.total;
}

function emptyState(source, actions) {
	if (!source) {
		return fileNotOpen();
	}
	if (source.exchangesProblem) {
		return problemState(source.exchangesProblem, actions.refresh);
	}
	if (!source.page) {
		return loading();
	}
	if (source.page.total > 0) {
		return source.page.searchedBackTo ? notFoundYet() : noMatches();
	}
	return state.file ? noExchangesInFile() : noCalls();
}
