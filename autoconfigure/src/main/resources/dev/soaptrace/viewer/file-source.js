// Exchanges from the JSON Lines files of soaptrace.file.path. They are read in the browser and sent nowhere.

import { readExchange } from "./exchange.js";
import { applyFilters, toParameters } from "./filter.js";
import { plural } from "./format.js";
import { summarize } from "./report.js";
import { parseInstant } from "./time.js";
import { CHART_STEPS, count, rangeOf } from "./timeline.js";

const FORMAT_VERSION = 1;
const LINES_NAMED = 5;

/** Several files, such as those of one rolling log, become one source with the same shape as the live one. */
export async function readFiles(files) {
	const found = new Map();
	const notices = [];
	for (const file of files) {
		try {
			notices.push(...describe(file.name, await readFile(file, found)));
		} catch (error) {
			notices.push({ kind: "unreadable-file", text: `${file.name} could not be read: ${error.message}` });
		}
	}
	const exchanges = [...found.values()].sort((a, b) => b.end - a.end);
	return {
		name: files[0].name + (files.length > 1 ? ` and ${files.length - 1} more` : ""),
		report: summarize(exchanges),
		notices,
		find: async (id) => found.get(id),
		search: async (filters) => applyFilters(exchanges, filters),
		/** All that matches is one page. */
		select(filters) {
			const parameters = toParameters(filters);
			const selection = JSON.stringify(parameters);
			if (this.page?.selection !== selection) {
				const matching = applyFilters(exchanges, { ...filters, limit: "" });
				const { from, to } = rangeOf(matching);
				this.page = { selection, exchanges: matching.slice(0, parameters.limit), total: exchanges.length };
				this.chart = count(matching, { from: parseInstant(parameters.from) ?? from, to: parseInstant(parameters.to) ?? to }, CHART_STEPS);
			}
		},
	};
}

async function readFile(file, found) {
	const skipped = { broken: [], newer: [], torn: undefined };
	let number = 0;
	for await (const { line, terminated } of lines(file)) {
		number++;
		if (line.trim() === "") {
			continue;
		}
		const json = parseJson(line);
		const exchange = json?.formatVersion === FORMAT_VERSION && readExchange(json);
		if (exchange) {
			found.set(exchange.id, exchange);
		} else if (Number.isFinite(json?.formatVersion) && json.formatVersion > FORMAT_VERSION) {
			skipped.newer.push(number);
		} else if (json === undefined && !terminated && line.startsWith("{")) {
			skipped.torn = number;
		} else {
			skipped.broken.push(number);
		}
	}
	return skipped;
}

// Streamed, because a large file exceeds the longest possible string. The decoder drops a byte order mark,
// and the carriage return of CRLF is white space to JSON.
async function* lines(file) {
	const reader = file.stream().pipeThrough(new TextDecoderStream()).getReader();
	let rest = "";
	for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
		const parts = chunk.value.split("\n");
		parts[0] = rest + parts[0];
		rest = parts.pop();
		for (const line of parts) {
			yield { line, terminated: true };
		}
	}
	yield { line: rest, terminated: false };
}

function parseJson(line) {
	try {
		return JSON.parse(line);
	} catch {
		return undefined;
	}
}

function describe(name, { broken, newer, torn }) {
	return [
		torn && {
			kind: "torn-line",
			text: `${name}: skipped the last line (${torn}), which is incomplete. The application was still writing it, or stopped.`,
		},
		newer.length > 0 && {
			kind: "newer-version",
			text: `${name}: skipped ${listLines(newer)} in a format newer than version ${FORMAT_VERSION}. `
				+ "Open the file in the viewer of the soaptrace version that wrote it.",
		},
		broken.length > 0 && {
			kind: "broken-line",
			text: `${name}: skipped ${listLines(broken)} that could not be read as an exchange.`,
		},
	].filter(Boolean);
}

function listLines(numbers) {
	const more = numbers.length > LINES_NAMED ? ", …" : "";
	return `${plural(numbers.length, "line")} (no. ${numbers.slice(0, LINES_NAMED).join(", ")}${more})`;
}
