// What the page says when it has nothing to show: why, and what to do about it.

import { button, byId, code, el } from "./dom.js";
import { NO_FILTERS, link, state, update } from "./state.js";

const p = (...children) => el("p", {}, children);
const openFileButton = () => button("Open a file", () => byId("file").click());

export const emptyState = (name, title, ...children) =>
	el("div", { class: "empty", "data-state": name }, el("h2", {}, title), children);

export const loading = () => el("div", { class: "empty", "data-state": "loading" }, p("Loading…"));

export const noCalls = () => emptyState("no-calls", "No SOAP calls yet",
	p("Calls that this application makes or serves appear here as they end."),
	p("Is one missing? See ", link({ view: "operations" }, {}, "which clients and endpoints are instrumented"),
		", and check ", code("soaptrace.exclude-operations"), "."));

export const noOperations = () => emptyState("no-calls", "No SOAP calls yet",
	p("An operation gets its row when its first call ends. The tables below show what is being watched."));

export const noMatches = () => emptyState("no-matches", "No exchange matches",
	p("The search matches any part of an exchange, and of its messages if they were captured. Other filters match whole values."),
	button("Reset the filters", () => update(NO_FILTERS, { push: true })));

export const notFoundYet = () => emptyState("not-found-yet", "Nothing found so far",
	p("The search ran out of time. Go on with Older, or narrow the time range."));

export const noExchangesInFile = () => emptyState("empty-file", "No exchanges in this file",
	p("The viewer reads the uncompressed JSON Lines that ", code("soaptrace.file.path"), " writes."),
	openFileButton());

export const fileNotOpen = () => emptyState("file-not-open", "This link is about a file",
	p("Files stay in the browser that opened them. Open ", code(state.file), " to see the same view, or drop it here."),
	openFileButton());

export const gone = () => (state.file
	? emptyState("gone", "This exchange is not in the file", p("It may be in another file of the same rolling log."))
	: emptyState("gone", "This exchange is no longer held",
		p("Newer calls pushed it out, the history was cleared, or the link is from another instance or an earlier run."),
		p("To keep more, raise ", code("soaptrace.history.capacity"), " and ", code("soaptrace.history.max-size"),
			", or keep the history in a database with ", code("soaptrace.history.store"), ".")));

export function problemState(problem, retry) {
	const { title, advice } = explain(problem);
	return emptyState(problem.kind, title, p(advice), remedy(problem, retry));
}

/** For when there is older data to go on showing. */
export function problemNotice(problem, retry) {
	const { title, advice } = explain(problem);
	return el("div", { class: "notice", "data-notice": problem.kind },
		p(el("strong", {}, `${title}. `), advice, " What you see may be out of date."), remedy(problem, retry));
}

function remedy({ kind }, retry) {
	if (kind === "login" || kind === "unauthorized") {
		return button("Reload and sign in", () => location.reload(), { class: "primary" });
	}
	if (kind === "invalid") {
		return button("Reset the filters", () => update(NO_FILTERS, { push: true }));
	}
	return kind === "not-exposed" ? openFileButton() : button("Try again", retry, { "data-key": "retry" });
}

function explain({ kind, endpoint, status, explanation }) {
	const exposure = code("management.endpoints.web.exposure.include");
	switch (kind) {
		case "not-exposed":
			return {
				title: `The ${endpoint} endpoint is not exposed`,
				advice: ["Add ", code(endpoint), " to ", exposure, ", check that its access is not ", code("none"),
					", and restart. A file from ", code("soaptrace.file.path"), " opens without it."],
			};
		case "not-found":
			return {
				title: `The ${endpoint} endpoint was not found`,
				advice: ["Check that it is still in ", exposure, ", and that any proxy on the way forwards it."],
			};
		case "login":
		case "unauthorized":
			return { title: "You need to sign in", advice: "Your login has expired, or does not cover this endpoint." };
		case "forbidden":
			return {
				title: `You may not read ${endpoint}`,
				advice: "Sign in as a user with the role that the application requires for it, or ask for that role.",
			};
		case "unavailable":
			return {
				title: "The history is not available",
				advice: explanation ? `${explanation.replace(/\.?$/, ".")} Calls are not affected.` : "The application answered HTTP 503.",
			};
		case "invalid":
			return { title: "The application cannot answer this search", advice: `${explanation}.` };
		case "unreachable":
			return {
				title: "The application does not answer",
				advice: "Check that it is running and that you can reach its port. Unless paused, the page keeps trying.",
			};
		default:
			return {
				title: `The ${endpoint} endpoint failed`,
				advice: [status && `It answered HTTP ${status}. `, explanation && `${explanation}. `, "See the application's log."],
			};
	}
}
