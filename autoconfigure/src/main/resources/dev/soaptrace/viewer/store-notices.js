// What a reader must know of a history in a database: that it is down, behind or incomplete.

import { formatDuration, formatTime, plural } from "./format.js";
import { parseDuration, parseInstant } from "./time.js";

const BEHIND_MILLIS = 5000;

/** Returns [{kind, text}]. The figures are those of the instance that has answered. */
export function storeNotices(page) {
	const { problem, waiting, delay, dropped } = page?.store ?? {};
	const behind = parseDuration(delay);
	return [
		problem && {
			kind: "store-down",
			text: `This instance cannot write to the history, and holds back ${plural(waiting, "exchange")}. ${problem}`,
		},
		!problem && behind > BEHIND_MILLIS && {
			kind: "store-behind",
			text: `The history is ${formatDuration(behind)} behind: this instance has yet to write ${plural(waiting, "exchange")}.`,
		},
		dropped > 0 && {
			kind: "store-dropped",
			text: `Since its start, this instance has dropped ${plural(dropped, "exchange")} that it could not write.`,
		},
		page?.searchedBackTo && {
			kind: "search-stopped",
			text: `The search stopped at ${formatTime(parseInstant(page.searchedBackTo), { withMillis: false })} for lack of time. Older goes on from there.`,
		},
	].filter(Boolean);
}
