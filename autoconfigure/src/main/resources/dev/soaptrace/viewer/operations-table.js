// Calls, failures and latency for each operation or partner, with links to the exchanges behind them.

import { outcomeBadge, sideBadge } from "./badges.js";
import { button, el } from "./dom.js";
import { describeFailure } from "./exchange.js";
import { formatCount, formatDuration, formatTime, percent } from "./format.js";
import { NO_FILTERS, link, state, update } from "./state.js";
import { table } from "./table.js";
import { bars } from "./timeline.js";

const failureRate = (row) => (row.calls ? (row.faults + row.errors) / row.calls : 0);
const largestFirst = (value) => (a, b) => (value(b) ?? 0) - (value(a) ?? 0);

// Each column has one order: the one that puts what needs attention on top.
const ORDERS = new Map([
	["operation", (a, b) => a.order.localeCompare(b.order)],
	["failing", largestFirst(failureRate)],
	["lastFailure", largestFirst((row) => row.lastFailure?.start)],
	...["calls", "faults", "errors", "p50", "p95", "p99"].map((name) => [name, largestFirst((row) => row[name])]),
]);

export const operationsTable = (operations) => figuresTable("operations", "Operation", operations.map((row) => ({
	...row,
	name: title(row.operation),
	order: `${row.operation} ${row.side}`,
	exchanges: exchangesOf(row),
})));

export const partnersTable = (partners) => figuresTable("partners", "Partner", partners.map((row) => ({
	...row,
	side: "CLIENT",
	name: row.partner === "_OTHER" ? "All other partners" : row.partner,
	order: row.partner,
	exchanges: { ...exchangesOf({ side: "CLIENT", operation: "" }), partner: row.partner === "_OTHER" ? "" : row.partner },
})));

function figuresTable(id, subject, rows) {
	const sort = ORDERS.has(state.sort) ? state.sort : "failing";
	const sorted = [...rows].sort((a, b) => ORDERS.get(sort)(a, b) || ORDERS.get("operation")(a, b));
	const slowest = rows.reduce((max, row) => Math.max(max, row.p99 ?? 0), 1);
	const heading = (name, label, className) => el("th", {
		scope: "col",
		class: className,
		"aria-sort": name === sort && (name === "operation" ? "ascending" : "descending"),
	}, button(label, () => update({ sort: name }), { "data-sort": name, "data-key": `${id} ${name}` }));
	return table(id, [
		"Side",
		heading("operation", subject),
		...["Calls", "Faults", "Errors"].map((label) => heading(label.toLowerCase(), label, "number")),
		heading("failing", "Failing"),
		...["p50", "p95", "p99"].map((name) => heading(name, name, `number ${name}`)),
		"Latency, log scale",
		state.file ? "Over time" : "Last hour",
		heading("lastFailure", "Last failure"),
	], sorted.map((row) => figuresRow(row, slowest)));
}

/** The state that lists an operation's exchanges. No exchange is named _OTHER, so that row lists its whole side. */
export function exchangesOf({ side, operation }) {
	return { ...NO_FILTERS, view: "", id: "", compare: "", side: side.toLowerCase(), operation: operation === "_OTHER" ? "" : operation };
}

function figuresRow(row, slowest) {
	const linkTo = (name, changes, ...content) => link({ ...row.exchanges, ...changes },
		{ "data-link": name, "data-key": JSON.stringify([name, row.order, row.namespace]) }, content);
	const number = (name, content) => el("td", { class: "number", "data-column": name }, content);
	const failures = (name, outcome) =>
		number(name, row[name] > 0 ? linkTo(name, { outcome }, formatCount(row[name])) : el("span", { class: "muted" }, "0"));
	const { lastFailure } = row;
	return el("tr", { "data-side": row.side, "data-operation": row.operation, "data-partner": row.partner },
		el("td", {}, sideBadge(row.side)),
		el("td", { class: "name" }, linkTo("operation", {}, row.name), el("small", {}, row.namespace)),
		number("calls", formatCount(row.calls)),
		failures("faults", "fault"),
		failures("errors", "error"),
		el("td", { "data-column": "failing" }, failureBar(row)),
		["p50", "p95", "p99"].map((name) => number(name, formatDuration(row[name]))),
		el("td", {}, latencyBar(row, slowest)),
		el("td", { class: "timeline" }, bars(row.timeline, "Calls and failures over time")),
		el("td", { class: "last-failure" }, lastFailure && [
			linkTo("last-failure", { id: lastFailure.id }, describeFailure(lastFailure) || "Open the exchange"),
			el("small", {}, outcomeBadge(lastFailure.outcome), formatTime(lastFailure.start, { withMillis: false })),
		]));
}

function title(operation) {
	return operation === "none" ? "Unknown operation" : operation === "_OTHER" ? "All other operations" : operation;
}

function failureBar(row) {
	const rate = failureRate(row) * 100;
	const part = (count, outcome) => count > 0 && el("span", { "data-outcome": outcome, "--length": percent(count / row.calls) });
	return el("div", { class: "failing" },
		el("span", { class: "failure-bar" }, part(row.faults, "FAULT"), part(row.errors, "ERROR")),
		rate > 0 && rate < 0.1 ? "<0.1%" : `${Number(rate.toFixed(1))}%`);
}

// Logarithmic, because one timeout would otherwise flatten every other row.
function latencyBar(row, slowest) {
	return el("span", { class: "latency-bar" }, ["p99", "p95", "p50"].map((name) => el("span", {
		class: name,
		title: `${name} ${formatDuration(row[name])}`,
		"--length": percent(Math.log1p(row[name] ?? 0) / Math.log1p(slowest)),
	})));
}
