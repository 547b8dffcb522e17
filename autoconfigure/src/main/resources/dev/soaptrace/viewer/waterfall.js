// Draws the exchanges of one trace on a common time axis, each split into its phases.

import { outcomeBadge, sideBadge, tag } from "./badges.js";
import { el } from "./dom.js";
import { operationName } from "./exchange.js";
import { formatCount, formatDuration, percent, plural } from "./format.js";
import { NO_FILTERS, link } from "./state.js";
import { nest } from "./trace.js";

// A batch job can put the whole history into one trace.
export const MAX_TRACE = 1000;
const MAX_ROWS = 200;
const MAX_INDENT = 6;

export function waterfall(trace, selected) {
	const first = Math.max(Math.min(trace.indexOf(selected) - MAX_ROWS / 2, trace.length - MAX_ROWS), 0);
	const shown = trace.slice(first, first + MAX_ROWS);
	const start = shown[0].start;
	const length = Math.max(...shown.map((exchange) => exchange.end)) - start;
	const part = shown.length < trace.length ? `the nearest ${formatCount(shown.length)} of ${trace.length < MAX_TRACE ? "" : "at least "}` : "";
	const rows = el("div", { class: "spans" }, nest(shown).map((row) => span(row, selected, start, length)));
	requestAnimationFrame(() => centerSelected(rows));
	return [
		el("div", { class: "section-head" },
			el("h3", {}, selected.traceId ? "Trace" : "Timing"),
			selected.traceId && [
				link({ ...NO_FILTERS, traceId: selected.traceId },
					{ id: "trace-link", class: "mono", "data-key": "trace", title: "List only this trace" }, selected.traceId),
				el("span", { class: "muted" }, part + plural(trace.length, "exchange")),
			]),
		el("div", { class: "axis", "aria-hidden": "true" },
			el("div", {}, [0, 0.5, 1].map((fraction) => el("span", {}, formatDuration(length * fraction))))),
		rows,
		el("ul", { id: "phases", "data-side": selected.side, "aria-label": "Phases of the selected exchange" },
			selected.phases.map(({ name, duration }) =>
				el("li", {}, el("span", { class: "phase", "data-phase": name }), `${name} `, el("b", {}, formatDuration(duration))))),
	];
}

function span({ exchange, depth }, selected, start, length) {
	const phases = exchange.phases.map(({ name, duration }) => el("span", {
		class: "phase",
		"data-phase": name,
		title: `${name} ${formatDuration(duration)}`,
		"--length": percent(duration / exchange.duration),
	}));
	return link({ id: exchange.id }, {
		class: "span",
		"data-id": exchange.id,
		"data-key": exchange.id,
		"data-depth": depth,
		"aria-current": exchange === selected && "true",
	},
	el("span", { class: "label", "--depth": Math.min(depth, MAX_INDENT) },
		sideBadge(exchange.side), el("bdi", {}, operationName(exchange)),
		exchange.application !== selected.application && tag(exchange.application ?? "unnamed"),
		exchange.outcome !== "SUCCESS" && outcomeBadge(exchange.outcome)),
	el("span", { class: "track" }, el("span", {
		class: "bar",
		"data-side": exchange.side,
		"--offset": percent((exchange.start - start) / length),
		"--length": percent(exchange.duration / length),
	}, phases)),
	el("span", { class: "duration" }, formatDuration(exchange.duration)));
}

// Not scrollIntoView, which would scroll the whole pane too.
function centerSelected(rows) {
	rows.scrollTop = rows.querySelector("[aria-current]").offsetTop - rows.clientHeight / 2;
}
