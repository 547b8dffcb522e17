// Two exchanges side by side, with what differs in their messages marked.

import { emptyState } from "./advice.js";
import { outcomeBadge } from "./badges.js";
import { MAX_LENGTH, lineView, reveal } from "./body.js";
import { MAX_LINES, align } from "./difference.js";
import { button, code, el } from "./dom.js";
import { formatCount, formatTime, plural } from "./format.js";
import { MASK } from "./marks.js";
import { link, update } from "./state.js";

/** The value of `compare` that stands for the last success of the open exchange's operation. */
export const LAST_GOOD = "good";

const CANDIDATES = 200;

/** The last captured success before an exchange, or else the last after it. The same partner's comes first. */
export async function findLastGood(source, { id, side, operation = "none", namespace, partner, start }) {
	const to = new Date(Math.ceil(start)).toISOString();
	for (const narrowed of [{ partner, to }, { partner }, { to }, {}]) {
		const found = await source.search({ side, operation, outcome: "success", limit: String(CANDIDATES), ...narrowed });
		const good = found.find((other) => other.captured && other.namespace === namespace && other.id !== id);
		if (good) {
			return source.find(good.id);
		}
	}
	return undefined;
}

export function comparison(exchange, other, asked) {
	const head = el("div", { class: "section-head" },
		el("h3", {}, "Comparison"),
		el("div", { class: "actions" },
			button("Back to the messages", () => update({ compare: "" }, { push: true }), { id: "end-comparison", "data-key": "compare" })));
	if (!other) {
		return [head, asked === LAST_GOOD
			? emptyState("no-good-exchange", "No success of this operation has messages",
				el("p", {}, "A success keeps them only while ", code("soaptrace.messages.capture"), " is ", code("all"), "."))
			: emptyState("gone", "The other exchange is no longer held")];
	}
	return [head, part("request", "Request", exchange, other), part("response", "Reply", exchange, other)];
}

function part(name, title, exchange, other) {
	// Signatures and cipher text always differ, so the application's view is the better one.
	const level = exchange[name]?.serviceBody !== undefined && other[name]?.serviceBody !== undefined ? "serviceBody" : "body";
	const texts = [exchange, other].map((each) => each[name]?.[level] ?? each[name]?.serviceBody);
	const frame = (...content) => el("article", { id: `compare-${name}`, class: "message comparison" }, content);
	if (texts.includes(undefined)) {
		return frame(el("header", {}, el("h4", {}, title)), el("p", { class: "absent" }, "It was not recorded for both exchanges."));
	}
	const { rows, shortened } = align(...texts.map((text) => text.slice(0, MAX_LENGTH)));
	const differing = rows.filter(({ same }) => !same).length;
	const caveats = [
		texts.some((text) => text.includes(MASK)) && "masked values cannot be compared",
		(exchange[name].truncated || other[name].truncated || texts.some((text) => text.length > MAX_LENGTH)) && "a body is cut",
		shortened && `only the first ${formatCount(MAX_LINES)} lines are compared`,
	];
	const lines = el("div", { class: "body columns", tabindex: 0, role: "group", "aria-label": `${title} of both exchanges` },
		rows.map(({ left, right, same }) => [cell(left, same, "ins"), cell(right, same, "del")]));
	reveal(lines, "ins, del");
	return frame(
		el("header", {}, el("h4", {}, title),
			el("span", { class: "muted" }, [differing > 0 ? plural(differing, "different line") : "No difference", ...caveats].filter(Boolean).join("; "))),
		el("div", { class: "columns" },
			el("div", {}, outcomeBadge(exchange.outcome), " This exchange"),
			el("div", {}, outcomeBadge(other.outcome), " ", link({ id: other.id, compare: "" }, { "data-id": other.id }, formatTime(other.start)))),
		lines);
}

// The title tells why two lines that look alike differ.
const cell = (line, same, tag) => el(line && !same ? tag : "div", { title: !same && line?.element }, line && lineView(line));
