// What the reader has chosen, kept in the URL so that a link shows the same thing to someone else.
// It is in the query, not the fragment, because only the query survives a detour through a login form.

import { el } from "./dom.js";

export const FILTERS = ["q", "side", "outcome", "operation", "partner", "instance", "field", "traceId", "minDuration",
	"from", "to", "limit"];
export const NO_FILTERS = Object.fromEntries(FILTERS.map((name) => [name, ""]));

const NAMES = ["view", ...FILTERS, "before", "id", "compare", "body", "level", "window", "sort", "paused", "file"];
const listeners = [];

/** Every value is a string, and empty by default. Change it with update(). */
export const state = readUrl();

export function onStateChange(listener) {
	listeners.push(listener);
}

/** With `push`, the browser's Back button undoes the change. */
export function update(changes, { push = false } = {}) {
	const before = href({});
	Object.assign(state, stateAfter(changes));
	try {
		history[push && href({}) !== before ? "pushState" : "replaceState"](null, "", href({}));
	} catch {
		// Safari limits how often the URL may change, which a held key exceeds. The next update catches up.
	}
	notify();
}

export function href(changes) {
	const query = new URLSearchParams(Object.entries(stateAfter(changes)).filter(([, value]) => value));
	return `?${query}`;
}

/** A real link, so that it also opens in a new tab. */
export function link(changes, properties, ...children) {
	return el("a", { ...properties, href: href(changes), onclick: (event) => follow(event, changes) }, children);
}

export function follow(event, changes) {
	if (!event.ctrlKey && !event.metaKey && !event.shiftKey && !event.altKey) {
		event.preventDefault();
		update(changes, { push: true });
	}
}

// Other filters begin at their newest page.
function stateAfter(changes) {
	return { ...state, ...(FILTERS.some((name) => name in changes) && { before: "" }), ...changes };
}

function readUrl() {
	const query = new URLSearchParams(location.search);
	return Object.fromEntries(NAMES.map((name) => [name, query.get(name) ?? ""]));
}

function notify() {
	listeners.forEach((listener) => listener());
}

addEventListener("popstate", () => {
	Object.assign(state, readUrl());
	notify();
});
