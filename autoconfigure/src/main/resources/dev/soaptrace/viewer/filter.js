// Selects exchanges as the endpoint's filters do, whole values in any letter case, and adds a text search.

import { traits } from "./exchange.js";
import { parseDuration } from "./time.js";

const RULES = {
	side: [(value) => ["client", "server"].includes(value), "Side must be client or server."],
	outcome: [(value) => ["success", "fault", "error", "failed"].includes(value), "Outcome must be success, fault, error or failed."],
	minDuration: [(value) => parseDuration(value) !== undefined, "The minimum duration must read like 250ms or 2s."],
	limit: [(value) => /^\d+$/.test(value) && Number(value) > 0, "The limit must be a whole number above zero."],
};

const searchTexts = new WeakMap();

/** Messages by filter name. A filter with a bad value is ignored. */
export function filterErrors(filters) {
	return new Map(Object.entries(RULES)
		.filter(([name, [isValid]]) => normal(filters[name]) && !isValid(normal(filters[name])))
		.map(([name, [, message]]) => [name, message]));
}

export function applyFilters(exchanges, filters) {
	const errors = filterErrors(filters);
	const [side, outcome, operation, traceId, minDuration, limit] =
		["side", "outcome", "operation", "traceId", "minDuration", "limit"]
			.map((name) => (errors.has(name) ? "" : normal(filters[name])));
	const shortest = parseDuration(minDuration) ?? 0;
	const words = normal(filters.q).split(/\s+/).filter(Boolean);
	const matching = exchanges.filter((exchange) => is(exchange.side, side)
		&& (outcome === "failed" ? exchange.outcome !== "SUCCESS" : is(exchange.outcome, outcome))
		// The report's name for an unknown operation, so that its row can link here.
		&& is(exchange.operation ?? "none", operation)
		&& is(exchange.traceId, traceId)
		&& exchange.duration >= shortest
		&& words.every((word) => searchText(exchange).includes(word)));
	return limit ? matching.slice(0, Number(limit)) : matching;
}

const normal = (value) => value.trim().toLowerCase();

const is = (actual, wanted) => !wanted || actual?.toLowerCase() === wanted;

// Only the exchanges of a file come with their messages, so only there does the search reach them.
function searchText(exchange) {
	if (!searchTexts.has(exchange)) {
		const { id, side, outcome, operation, namespace, action, uri, endpoint, status, traceId, spanId } = exchange;
		const parts = [
			id, side, outcome, operation, namespace, action, uri, endpoint, status, traceId, spanId,
			traits(exchange),
			exchange.fields.map((field) => field.join("=")),
			[exchange.fault, exchange.error, exchange.addressing].map((part) => Object.values(part ?? {})),
			[exchange.request, exchange.response].map((message) => [message?.body, message?.serviceBody, message?.headers]),
		];
		searchTexts.set(exchange, parts.flat(Infinity).join("\n").toLowerCase());
	}
	return searchTexts.get(exchange);
}
