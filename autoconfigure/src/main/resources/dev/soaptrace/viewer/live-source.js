// A copy of the running application's history. The page filters it itself: the waterfall needs the exchanges
// that a filter hides, and a file has no server to ask.

import { Problem, request } from "./api.js";
import { readExchange } from "./exchange.js";
import { readReport } from "./report.js";

export class LiveSource {
	/** Newest first, or undefined before the first answer. It is replaced on a change, never modified. */
	exchanges;
	capture;
	report;
	exchangesProblem;
	reportProblem;

	async refreshExchanges() {
		try {
			let answer = await fetchExchanges(this.exchanges?.[0]?.id);
			let held = merge(answer, this.exchanges ?? []);
			if (held.length < answer.total) {
				answer = await fetchExchanges();
				held = merge(answer, []);
			}
			this.exchanges = held;
			this.capture = answer.capture;
			this.exchangesProblem = undefined;
		} catch (error) {
			this.exchangesProblem = asProblem(error, "soaptraces");
		}
	}

	async refreshReport() {
		try {
			this.report = readReport(await request("soapoperations"));
			this.reportProblem = undefined;
		} catch (error) {
			this.reportProblem = asProblem(error, "soapoperations");
		}
	}

	/** The exchange with its messages, or undefined if it is gone. */
	async find(id) {
		try {
			return readExchange(await request("soaptraces", { path: `/${encodeURIComponent(id)}` }));
		} catch (error) {
			if (error.kind === "not-found") {
				return undefined;
			}
			throw error;
		}
	}
}

function fetchExchanges(after) {
	return request("soaptraces", { path: after ? `?after=${encodeURIComponent(after)}` : "" });
}

// The history drops its oldest first, so it holds the newest `total` of all that we have seen.
// That covers evictions, a clear and a restart without fetching everything again.
function merge(answer, known) {
	if (answer.exchanges.length === 0 && answer.total === known.length) {
		return known;
	}
	const fresh = answer.exchanges.map(readExchange).filter(Boolean);
	const freshIds = new Set(fresh.map((exchange) => exchange.id));
	return fresh.concat(known.filter((exchange) => !freshIds.has(exchange.id))).slice(0, answer.total);
}

// Anything else was thrown while reading an answer of the wrong shape.
function asProblem(error, endpoint) {
	return error instanceof Problem ? error : new Problem("failed", endpoint, { explanation: error.message });
}
