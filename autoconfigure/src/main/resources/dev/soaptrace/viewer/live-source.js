// The running application's history. The application filters and pages it, and each poll reads the page in view
// anew, so the page needs to know nothing of how the history grows or shrinks.

import { Problem, request } from "./api.js";
import { readExchange } from "./exchange.js";
import { toParameters } from "./filter.js";
import { readReport } from "./report.js";
import { parseDuration, parseInstant } from "./time.js";
import { CHART_STEPS } from "./timeline.js";

const PAGE_SIZE = 200;

export class LiveSource {
	/** The last answer for the list, or undefined before the first: {selection, exchanges, next, total}. */
	page;
	chart;
	capture;
	report;
	exchangesProblem;
	reportProblem;

	async refreshPage(filters) {
		const parameters = { limit: PAGE_SIZE, ...toParameters(filters) };
		try {
			const { exchanges, capture, ...rest } = await fetchList(parameters);
			// Known exchanges keep their objects, and so their rows.
			const known = new Map(this.page?.exchanges.map((exchange) => [exchange.id, exchange]));
			this.page = {
				...rest,
				selection: JSON.stringify(parameters),
				exchanges: exchanges.map((json) => known.get(json.id) ?? readExchange(json)).filter(Boolean),
			};
			this.capture = capture;
			this.exchangesProblem = undefined;
		} catch (error) {
			this.exchangesProblem = asProblem(error, "soaptraces");
			// Rows that answer other filters would pass for the answer to these.
			this.page = this.page?.selection === JSON.stringify(parameters) ? this.page : undefined;
		}
	}

	/** A request of its own, because a database takes longer to count than to list. */
	async refreshChart(filters) {
		if (this.page?.searchedBackTo) {
			this.chart = { problem: { explanation: "the search takes too long" } };
			return;
		}
		try {
			const { chart } = await fetchList({ ...toParameters({ ...filters, before: "" }), limit: 0, chart: CHART_STEPS });
			this.chart = { ...chart, from: parseInstant(chart.from), step: parseDuration(chart.step) };
		} catch (error) {
			this.chart = { problem: asProblem(error, "soaptraces") };
		}
	}

	async refreshReport(window) {
		try {
			this.report = readReport(await request("soapoperations", { path: window ? `?window=${window}` : "" }));
			this.reportProblem = undefined;
		} catch (error) {
			this.reportProblem = asProblem(error, "soapoperations");
		}
	}

	/** Exchanges without their messages, whatever the list shows. */
	async search(filters) {
		return (await fetchList(toParameters(filters))).exchanges.map(readExchange).filter(Boolean);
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

const fetchList = (parameters) => request("soaptraces", { path: `?${new URLSearchParams(parameters)}` });

// Anything else was thrown while reading an answer of the wrong shape.
function asProblem(error, endpoint) {
	return error instanceof Problem ? error : new Problem("failed", endpoint, { explanation: error.message });
}
