// Checks the filters, and turns them into the endpoint's parameters. A file has no endpoint, so it is filtered here.

import { allFields } from "./exchange.js";
import { decode } from "./markup.js";
import { FILTERS } from "./state.js";
import { parseDuration, parseInstant } from "./time.js";

const MAX_WORDS = 16;
const RULES = {
	q: [(value) => wordsOf(value).length <= MAX_WORDS, `The search takes at most ${MAX_WORDS} words.`],
	side: [(value) => /^(client|server)$/i.test(value), "Side must be client or server."],
	outcome: [(value) => /^(success|fault|error|failed)$/i.test(value), "Outcome must be success, fault, error or failed."],
	field: [(value) => /^[^:]+:./s.test(value), "A field must read like order:4711."],
	minDuration: [(value) => parseDuration(value) !== undefined, "The minimum duration must read like 250ms or 2s."],
	from: [isTime, "The start must read like 2026-03-14T09:30:00Z."],
	to: [(value, { from }) => isTime(value) && !(parseInstant(value) < parseInstant(from)), "The end must be a time after the start."],
	limit: [(value) => /^\d{1,9}$/.test(value) && Number(value) > 0, "The limit must be a whole number above zero."],
};

const searchTexts = new WeakMap();

// As the application compares: the Turkish i's are one letter, and so are the two small sigmas.
export const lowerCase = (text) => text.replace(/[İı]/g, "i").toLowerCase().replaceAll("ς", "σ");

export const wordsOf = (text) => lowerCase(text).split(/\s+/).filter(Boolean);

/** Messages by filter name. A filter with a bad value is ignored. */
export function filterErrors(filters) {
	return new Map(Object.entries(RULES)
		.filter(([name, [isValid]]) => filters[name]?.trim() && !isValid(filters[name].trim(), filters))
		.map(([name, [, message]]) => [name, message]));
}

/** The filters that are set and valid. */
export function toParameters(filters) {
	const errors = filterErrors(filters);
	const parameters = Object.fromEntries([...FILTERS, "before"]
		.filter((name) => filters[name]?.trim() && !errors.has(name))
		.map((name) => [name, filters[name].trim()]));
	// The endpoint takes no fraction in the short form, as in 1.5s.
	return parameters.minDuration
		? { ...parameters, minDuration: `PT${(parseDuration(parameters.minDuration) / 1000).toFixed(9)}S` }
		: parameters;
}

export function applyFilters(exchanges, filters) {
	const { q = "", side, outcome, operation, partner, instance, field, traceId, minDuration, from, to, limit } = toParameters(filters);
	const shortest = parseDuration(minDuration) ?? 0;
	const [earliest = -Infinity, end = Infinity] = [from, to].map(parseInstant);
	const words = wordsOf(q);
	return exchanges.filter((exchange) => is(exchange.side, side)
		&& (is("failed", outcome ?? "") ? exchange.outcome !== "SUCCESS" : is(exchange.outcome, outcome))
		// The report's name for an unknown operation, so that its row can link here.
		&& is(exchange.operation ?? "none", operation)
		&& is(exchange.partner, partner) && is(exchange.instance, instance) && is(exchange.traceId, traceId)
		&& (!field || allFields(exchange).some((pair) => is(pair.join(":"), field)))
		&& exchange.duration >= shortest && exchange.start >= earliest && exchange.start < end
		&& words.every((word) => searchText(exchange).includes(word)))
		.slice(0, limit);
}

function isTime(value) {
	return /^\d{4}-\d\d-\d\d(T.+(Z|[+-]\d\d:\d\d))?$/.test(value) && parseInstant(value) !== undefined;
}

const is = (actual, wanted) => wanted === undefined || (actual !== undefined && lowerCase(actual) === lowerCase(wanted));

function searchText(exchange) {
	if (!searchTexts.has(exchange)) {
		const parts = [
			["id", "side", "outcome", "operation", "namespace", "action", "uri", "partner", "endpoint", "status", "pattern",
				"traceId", "spanId", "application", "instance"].map((name) => exchange[name]),
			allFields(exchange).map((field) => field.join("=")),
			[exchange.fault, exchange.error, exchange.addressing].map((part) => Object.values(part ?? {})),
			[exchange.request, exchange.response].map((message) => [decode(`${message?.body ?? ""} ${message?.serviceBody ?? ""}`), message?.headers]),
		];
		searchTexts.set(exchange, lowerCase(parts.flat(Infinity).join("\n")));
	}
	return searchTexts.get(exchange);
}
