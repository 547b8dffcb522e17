// The selected exchange: fetches it with its messages, and lays out its parts.

import { gone, loading, problemState } from "./advice.js";
import { button, byId, el, fillIfChanged } from "./dom.js";
import { focusList } from "./exchange-list.js";
import { messages } from "./messages.js";
import { state, update } from "./state.js";
import { facts, summary } from "./summary.js";
import { exchangesOfTrace } from "./trace.js";
import { waterfall } from "./waterfall.js";

const pane = byId("detail");

// Kept while selected, so that an exchange stays readable after the history has dropped it.
let selected;

export function closeDetail() {
	update({ id: "" }, { push: true });
	focusList();
}

export function renderDetail(source, actions) {
	pane.hidden = !state.id || !source;
	if (pane.hidden) {
		selected = undefined;
		return;
	}
	if (selected?.id !== state.id || selected.source !== source) {
		select(source, actions);
	}
	const { exchange, status } = selected;
	pane.dataset.id = state.id;
	pane.dataset.status = status;

	fillIfChanged(byId("summary"), [exchange], () => el("div", {},
		button("Close", closeDetail, { id: "close-detail", "data-key": "close", title: "Close (Esc)" }),
		exchange && summary(exchange)));
	fillIfChanged(byId("facts"), [exchange], () => exchange && facts(exchange));

	const trace = exchange ? exchangesOfTrace(exchange, source.exchanges ?? []) : [];
	fillIfChanged(byId("waterfall"), [state.id, ...trace.map(({ id }) => id)], () => exchange && waterfall(trace, exchange));

	const inputs = [selected, status, state.body, state.level, JSON.stringify(source.capture)];
	fillIfChanged(byId("messages"), inputs, () => messagesOrAdvice(source, actions));
}

async function select(source, actions) {
	// The list's copy has everything but the messages, so most of the pane need not wait.
	const exchange = source.exchanges?.find(({ id }) => id === state.id);
	const mine = selected = { id: state.id, source, exchange, status: "loading" };
	pane.scrollTop = 0;
	try {
		mine.complete = await source.find(mine.id);
		mine.exchange ??= mine.complete;
		mine.status = mine.complete ? "ready" : "gone";
	} catch (problem) {
		mine.problem = problem;
		mine.status = "failed";
	}
	if (selected === mine) {
		actions.render();
	}
}

function messagesOrAdvice(source, actions) {
	switch (selected.status) {
		case "ready":
			return messages(selected.complete, source.capture, actions.refresh);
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
