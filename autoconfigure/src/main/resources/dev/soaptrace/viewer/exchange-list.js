// The list of exchanges. Only the rows in view exist, so its cost does not grow with the history.

import { filterLink, outcomeBadge, sideBadge, tag } from "./badges.js";
import { byId, el } from "./dom.js";
import { describeFailure, operationName, traits } from "./exchange.js";
import { formatDuration, formatTime, percent } from "./format.js";
import { state, update } from "./state.js";

const SPARE_ROWS = 8;
const FULL_BAR_MILLIS = 30_000;

const list = byId("list");
const rows = byId("rows");
const drawn = new Map();
let exchanges = [];
let cursorId;
let revealedId;
let nextRowId = 0;

export function bindList() {
	list.addEventListener("scroll", draw, { passive: true });
	list.addEventListener("keydown", onKey);
	new ResizeObserver(draw).observe(list);
	byId("to-top").addEventListener("click", () => {
		list.scrollTop = 0;
		list.focus();
	});
}

/** With `keepPlace`, a reader who has scrolled down keeps the same rows in view as new ones arrive above. */
export function renderList(shown, { keepPlace, withInstance }) {
	list.classList.toggle("with-instance", withInstance);
	const height = rowHeight();
	const top = list.scrollTop;
	const anchorIndex = Math.floor(top / height);
	const anchorId = exchanges[anchorIndex]?.id;
	exchanges = shown;
	rows.style.setProperty("--count", exchanges.length);
	if (!keepPlace) {
		list.scrollTop = 0;
	} else if (top > 0 && indexOf(anchorId) >= 0 && indexOf(anchorId) !== anchorIndex) {
		list.scrollTop = top + (indexOf(anchorId) - anchorIndex) * height;
	}
	if (state.id !== revealedId && indexOf(state.id) >= 0) {
		cursorId = revealedId = state.id;
		reveal(indexOf(state.id));
	}
	draw();
}

/** Moves the cursor. An open exchange follows it; a closed one stays closed until Enter. */
export function moveCursor(step) {
	if (exchanges.length === 0) {
		return;
	}
	const from = indexOf(cursorId);
	const wanted = from < 0 && Number.isFinite(step) ? Math.ceil(list.scrollTop / rowHeight()) : from + step;
	const index = Math.min(Math.max(wanted, 0), exchanges.length - 1);
	cursorId = exchanges[index].id;
	reveal(index);
	if (state.id) {
		update({ id: cursorId });
	} else {
		list.focus();
		draw();
	}
}

export function focusList() {
	list.focus();
	if (indexOf(cursorId) >= 0) {
		reveal(indexOf(cursorId));
	}
}

function onKey(event) {
	if (event.altKey || event.ctrlKey || event.metaKey) {
		return;
	}
	const page = Math.max(Math.floor(list.clientHeight / rowHeight()) - 1, 1);
	const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity }[event.key];
	if (step) {
		event.preventDefault();
		moveCursor(step);
	} else if (event.key === "Enter" && exchanges.length > 0) {
		moveCursor(0);
		update({ id: cursorId }, { push: true });
		byId("detail").focus();
	}
}

function draw() {
	const height = rowHeight();
	const first = Math.max(Math.floor(list.scrollTop / height) - SPARE_ROWS, 0);
	const visible = exchanges.slice(first, first + Math.ceil(list.clientHeight / height) + 2 * SPARE_ROWS);
	for (const [exchange, row] of drawn) {
		if (!visible.includes(exchange)) {
			row.remove();
			drawn.delete(exchange);
		}
	}
	list.removeAttribute("aria-activedescendant");
	visible.forEach((exchange, offset) => {
		// Rows are kept, not rebuilt: a click is lost if its row is replaced between press and release.
		const row = drawn.get(exchange) ?? createRow(exchange);
		drawn.set(exchange, row);
		if (rows.children[offset] !== row) {
			rows.insertBefore(row, rows.children[offset] ?? null);
		}
		row.setAttribute("aria-posinset", first + offset + 1);
		row.setAttribute("aria-setsize", exchanges.length);
		row.setAttribute("aria-selected", exchange.id === state.id);
		row.classList.toggle("cursor", exchange.id === cursorId);
		if (exchange.id === cursorId) {
			list.setAttribute("aria-activedescendant", row.id);
		}
	});
	rows.style.setProperty("--first", first);
	byId("to-top").hidden = list.scrollTop === 0;
}

function createRow(exchange) {
	const failure = describeFailure(exchange);
	// Logarithmic and fixed, so that bars do not jump when a slow call arrives.
	const length = Math.log1p(exchange.duration) / Math.log1p(FULL_BAR_MILLIS);
	return el("div", {
		id: `row-${nextRowId++}`,
		class: "row",
		role: "option",
		"data-id": exchange.id,
		"data-outcome": exchange.outcome,
		onclick: ({ target }) => target.closest("a") || update({ id: exchange.id }, { push: true }),
	},
	el("time", { class: "started", title: exchange.timestamp }, formatTime(exchange.start)),
	sideBadge(exchange.side),
	el("span", { class: "operation" }, el("bdi", {}, operationName(exchange)), traits(exchange).map((trait) => tag(trait))),
	el("span", { class: "uri", title: exchange.uri }, exchange.uri?.replace(/^https?:\/\//, "")),
	// The keyboard reaches the same links in the open exchange.
	el("span", { class: "parties" }, ["partner", "instance"]
		.map((name) => exchange[name] && filterLink(name, exchange[name], { tabindex: -1 }, exchange[name]))),
	exchange.fields.length > 0 && el("span", { class: "keys" }, exchange.fields.map(({ name, value, others }) => [
		filterLink("field", `${name}:${value}`, { tabindex: -1 }, el("span", { class: "muted" }, name, " "), value),
		others.length > 0 && el("span", { class: "more muted", title: others.join(", ") }, `+${others.length} more`),
	])),
	outcomeBadge(exchange.outcome),
	failure !== "" && el("span", { class: "reason", title: failure }, failure),
	el("span", { class: "duration" }, formatDuration(exchange.duration)),
	el("span", { class: "meter", "--length": percent(length) }));
}

function reveal(index) {
	const height = rowHeight();
	list.scrollTop = Math.min(Math.max(list.scrollTop, (index + 1) * height - list.clientHeight), index * height);
}

const indexOf = (id) => exchanges.findIndex((exchange) => exchange.id === id);

// The style sheet gives it in rem, to follow the reader's font size.
function rowHeight() {
	const root = getComputedStyle(document.documentElement);
	return parseFloat(root.getPropertyValue("--row-height")) * parseFloat(root.fontSize);
}
