// A copy of the running application's history. The page filters it itself: the waterfall needs the exchanges
// that a filter hides, and a file has no server to ask.

import { Problem, request } from "./api.js";
import { readExchange } from "./exchange.js";
import { readReport } from "./report.js";

const POLLS_BETWEEN_CHECKS = 15;

export class LiveSource {
	/** Newest first, or undefined before the first answer. It is replaced on a change, never modified. */
	exchanges;
	capture;
	report;
	exchangesProblem;
	reportProblem;
	#hasGuessed = false;
	#pollsUntilCheck = 0;

	/**
	 * Fetches only what is new, and guesses what the history dropped. An application's own repository may drop in
	 * any order, so guesses are checked against the whole list: the first at once, and the next one too if it was wrong.
	 */
	async refreshExchanges() {
		try {
			const known = this.exchanges ?? [];
			let answer = await fetchExchanges(known[0]?.id);
			let held = merge(answer, known);
			const isWhole = answer.exchanges.length === answer.total;
			this.#hasGuessed = !isWhole && (this.#hasGuessed || !containsAll(held, known));
			this.#pollsUntilCheck--;
			if (!isWhole && (held.length !== answer.total || (this.#hasGuessed && this.#pollsUntilCheck <= 0))) {
				answer = await fetchExchanges();
				const guess = held;
				held = merge(answer, known);
				// Calls that ended between the two requests say nothing about the guess.
				const wasRight = containsAll(guess, held.slice(Math.max(held.findIndex(({ id }) => id === guess[0]?.id), 0)));
				this.#pollsUntilCheck = wasRight ? POLLS_BETWEEN_CHECKS : 0;
				this.#hasGuessed = false;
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

// The history drops successes and failures separately, each oldest first, so of either kind it holds the newest
// that we have seen. Known exchanges keep their objects, and so their rows.
function merge({ exchanges, total, failures }, known) {
	const byId = new Map(known.map((exchange) => [exchange.id, exchange]));
	const fresh = exchanges.map((json) => byId.get(json.id) ?? readExchange(json)).filter(Boolean);
	const room = { successes: total - failures, failures };
	const held = [...new Set([...fresh, ...known])]
		.filter(({ outcome }) => room[outcome === "SUCCESS" ? "successes" : "failures"]-- > 0);
	return fresh.length === 0 && held.length === known.length ? known : held;
}

function containsAll(exchanges, wanted) {
	const ids = new Set(exchanges.map(({ id }) => id));
	return wanted.every(({ id }) => ids.has(id));
}

// Anything else was thrown while reading an answer of the wrong shape.
function asProblem(error, endpoint) {
	return error instanceof Problem ? error : new Problem("failed", endpoint, { explanation: error.message });
}
