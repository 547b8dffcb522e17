// The operations report: as the endpoint gives it, or worked out from the exchanges of a file.

import { parseDuration, parseInstant } from "./time.js";
import { count, rangeOf } from "./timeline.js";

const ROW_STEPS = 60;

export function readReport({ instance, operations, partners = [], clients = [], endpoints = [], rules = [], warnings = [] }) {
	return { instance, operations: operations.map(readRow), partners: partners.map(readRow), clients, endpoints, rules, warnings };
}

function readRow({ callsPerMinute = [], failuresPerMinute = [], ...row }) {
	return {
		...row,
		p50: parseDuration(row.p50),
		p95: parseDuration(row.p95),
		p99: parseDuration(row.p99),
		lastFailure: row.lastFailure && { ...row.lastFailure, start: parseInstant(row.lastFailure.timestamp) },
		timeline: { calls: callsPerMinute, failures: failuresPerMinute },
	};
}

/** The exchanges are newest first. A file says nothing of clients and endpoints. */
export function summarize(exchanges) {
	const range = rangeOf(exchanges);
	const rows = (members, keyOf) => {
		const groups = new Map();
		for (const exchange of members) {
			const key = JSON.stringify(keyOf(exchange));
			(groups.get(key) ?? groups.set(key, []).get(key)).push(exchange);
		}
		return [...groups.values()].map((group) => ({ ...keyOf(group[0]), ...figures(group, range) }));
	};
	return {
		operations: rows(exchanges, ({ side, operation = "none", namespace }) => ({ side, operation, namespace })),
		partners: rows(exchanges.filter(({ partner }) => partner), ({ partner }) => ({ partner })),
	};
}

function figures(exchanges, range) {
	const durations = Float64Array.from(exchanges, (exchange) => exchange.duration).sort();
	const percentile = (rank) => durations[Math.ceil(durations.length * rank / 100) - 1];
	const ending = (outcome) => exchanges.filter((exchange) => exchange.outcome === outcome).length;
	return {
		calls: exchanges.length,
		faults: ending("FAULT"),
		errors: ending("ERROR"),
		p50: percentile(50),
		p95: percentile(95),
		p99: percentile(99),
		lastFailure: exchanges.find((exchange) => exchange.outcome !== "SUCCESS"),
		timeline: count(exchanges, range, ROW_STEPS),
	};
}
