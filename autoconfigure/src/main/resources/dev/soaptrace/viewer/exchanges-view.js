// The Exchanges view: filters, list and the selected exchange.

import { fileNotOpen, loading, noCalls, noExchangesInFile, noMatches, problemState } from "./advice.js";
import { renderDetail } from "./detail.js";
import { byId, fillIfChanged, setText } from "./dom.js";
import { renderList } from "./exchange-list.js";
import { renderFilterBar } from "./filter-bar.js";
import { applyFilters } from "./filter.js";
import { formatCount, plural } from "./format.js";
import { FILTERS, state } from "./state.js";

let lastSelection;

/** The source is undefined if the URL names a file that is not open. */
export function renderExchanges(source, actions) {
	const all = source?.exchanges ?? [];
	const shown = applyFilters(all, state);
	const selection = JSON.stringify([state.file, FILTERS.map((name) => state[name])]);

	renderFilterBar(all);
	renderDetail(source, actions);
	byId("list").hidden = shown.length === 0;
	byId("list-empty").hidden = shown.length > 0;
	renderList(shown, { keepPlace: selection === lastSelection });
	lastSelection = selection;

	const inputs = [source, source?.exchanges === undefined, all.length > 0, shown.length > 0, source?.exchangesProblem?.kind, state.file];
	fillIfChanged(byId("list-empty"), inputs, () => shown.length === 0 && emptyState(source, actions));
	const part = shown.length === all.length ? "" : `${formatCount(shown.length)} of `;
	setText(byId("count"), source?.exchanges ? part + plural(all.length, "exchange") : "");
	byId("clear").hidden = Boolean(state.file) || all.length === 0;
}

function emptyState(source, actions) {
	if (!source) {
		return fileNotOpen();
	}
	if (source.exchanges?.length > 0) {
		return noMatches();
	}
	if (source.exchangesProblem) {
		return problemState(source.exchangesProblem, actions.refresh);
	}
	if (!source.exchanges) {
		return loading();
	}
	return state.file ? noExchangesInFile() : noCalls();
}
