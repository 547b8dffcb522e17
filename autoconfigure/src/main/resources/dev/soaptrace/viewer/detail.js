// The selected exchange: fetches it with its messages and its trace, and lays out its parts.

import { gone, loading, problemState } from "./advice.js";
import { LAST_GOOD, comparison, findLastGood } from "./comparison.js";
import { button, byId, el, fillIfChanged } from "./dom.js";
import { focusList } from "./exchange-list.js";
import { messages } from "./messages.js";
import { state, update } from "./state.js";
import { facts, summary } from "./summary.js";
import { exchangesOfTrace } from "./trace.js";
import { MAX_TRACE, waterfall } from "./waterfall.js";

const pane = byId("detail");

// Kept while selected, so that an exchange stays readable after the history has dropped it.
let selected;

export function closeDetail() {
	update({ id: "", compare: "" }, { push: true });
	focusList();
}

export function renderDetail(source, actions) {
	pane.hidden = !state.id || !source;
	if (pane.hidden) {
		selected = undefined;
		return;
	}
	if (selected?.id !== state.id || selected.source !== source || selected.compare !== state.compare) {
		select(source, actions);
	}
	const { exchange, status } = selected;
	const sought = [state.q, state.field];
	pane.dataset.id = state.id;
	pane.dataset.status = status;
	fillIfChanged(byId("summary"), [exchange, ...sought], () => el("div", {},
		button("Close", closeDetail, { id: "close-detail", "data-key": "close", title: "Close (Esc)" }),
		exchange && summary(exchange)));
	fillIfChanged(byId("facts"), [exchange, ...sought], () => exchange && facts(exchange));
	const trace = exchange ? exchangesOfTrace(exchange, selected.trace) : [];
	fillIfChanged(byId("waterfall"), [state.id, ...trace.map(({ id }) => id)], () => exchange && waterfall(trace, exchange));
	const inputs = [selected, status, state.body, state.level, JSON.stringify(source.capture), ...sought];
	fillIfChanged(byId("messages"), inputs, () => messagesOrAdvice(source, actions));
}

/** The calls of a trace end one after another, so its waterfall grows. */
export async function refreshTrace(mine = selected) {
	if (mine?.exchange?.traceId) {
		// The list reports an application that does not answer.
		mine.trace = await mine.source.search({ traceId: mine.exchange.traceId, limit: String(MAX_TRACE) }).catch(() => mine.trace);
	}
}

async function select(source, actions) {
	const known = source.page?.exchanges ?? [];
	// The list's copy has everything but the messages, so most of the pane need not wait.
	const exchange = known.find(({ id }) => id === state.id);
	if (selected?.id !== state.id) {
		pane.scrollTop = 0;
	}
	const trace = [...new Map([...known, ...selected?.trace ?? []].map((each) => [each.id, each])).values()];
	const mine = selected = { id: state.id, compare: state.compare, source, exchange, trace, status: "loading" };
	try {
		mine.complete = await source.find(mine.id);
		mine.exchange ??= mine.complete;
		[mine.other] = await Promise.all([findOther(mine), refreshTrace(mine)]);
		mine.status = mine.complete ? "ready" : "gone";
	} catch (problem) {
		mine.problem = problem;
		mine.status = "failed";
	}
	if (selected === mine) {
		actions.render();
	}
}

const compares = ({ id, compare }) => compare !== "" && compare !== id;

function findOther(mine) {
	if (!mine.complete || !compares(mine)) {
		return undefined;
	}
	return mine.compare === LAST_GOOD ? findLastGood(mine.source, mine.complete) : mine.source.find(mine.compare);
}

function messagesOrAdvice(source, actions) {
	switch (selected.status) {
		case "ready":
			return compares(selected) ? comparison(selected.complete, selected.other, selected.compare)
				: messages(selected.complete, source.capture, actions.refresh);
		case "gone":
			return gone();
		case "failed":
			return problemState(selected.problem, () => {
				selected = undefined;
				actions.render();
			});
		default:
			return loading();
	}
}
