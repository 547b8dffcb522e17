// The request and the reply, side by side.

import { tag } from "./badges.js";
import { bodyView } from "./body.js";
import { notCaptured } from "./capture.js";
import { commandBlock, copyButton } from "./clipboard.js";
import { LAST_GOOD } from "./comparison.js";
import { canReplay, replayCommand } from "./curl.js";
import { openDialog } from "./dialog.js";
import { button, el, pairs } from "./dom.js";
import { formatSize } from "./format.js";
import { hasFound, MASK, marked } from "./marks.js";
import { state, update } from "./state.js";

export function messages(exchange, capture, refresh) {
	const present = [exchange.request, exchange.response].filter(Boolean);
	if (present.length === 0) {
		return notCaptured(exchange, capture, refresh);
	}
	const isPinned = state.compare === exchange.id;
	const hasBothLevels = present.some((message) => message.body !== undefined && message.serviceBody !== undefined);
	return [
		el("div", { class: "section-head" },
			el("h3", {}, "Messages"),
			el("div", { class: "actions" },
				exchange.outcome !== "SUCCESS" && button("Compare with last success", () => update({ compare: LAST_GOOD }, { push: true }),
					{ id: "compare", "data-key": "compare" }),
				button(isPinned ? "Pinned: open another" : "Pin to compare", () => update({ compare: isPinned ? "" : exchange.id }),
					{ id: "pin", "data-key": "pin", "aria-pressed": String(isPinned) }),
				hasBothLevels && toggle("level", "service", "On the wire", "In the application"),
				toggle("body", "raw", "Indented", "Raw"),
				canReplay(exchange) && button("curl", () => showCurl(exchange), { id: "curl", "data-key": "curl" }))),
		el("div", { class: "pair" },
			panel("request", "Request", exchange.request, "The request was not recorded."),
			panel("response", "Reply", exchange.response, whyNoReply(exchange))),
	];
}

function toggle(name, value, defaultLabel, label) {
	const option = (text, chosen, id) => button(text, () => update({ [name]: chosen }),
		{ id, "data-key": id, "aria-pressed": String((state[name] === value) === (chosen === value)) });
	return el("div", { class: "toggle", role: "group", "aria-label": `${defaultLabel} or ${label.toLowerCase()}` },
		option(defaultLabel, "", `${name}-default`), option(label, value, `${name}-${value}`));
}

function panel(id, title, message, whyAbsent) {
	if (!message) {
		return el("article", { id, class: "message" },
			el("header", {}, el("h4", {}, title)), el("p", { class: "absent" }, whyAbsent));
	}
	const useService = message.serviceBody !== undefined && (state.level === "service" || message.body === undefined);
	const text = useService ? message.serviceBody : message.body;
	const { truncated, withheld, size, headers, attachments } = message;
	const hasType = headers.some(([name]) => name.toLowerCase() === "content-type");
	const allHeaders = hasType || !message.contentType ? headers : [["Content type", message.contentType], ...headers];
	return el("article", { id, class: "message" },
		el("header", {},
			el("h4", {}, title),
			size !== undefined && el("span", { class: "muted" }, formatSize(size)),
			useService && tag("in the application"),
			text?.includes(MASK) && tag("masked", "masked"),
			truncated && tag("cut", "cut"),
			Boolean(text) && copyButton("Copy body", text, { id: `copy-${id}`, class: "quiet", "data-key": `copy-${id}` })),
		!useService && message.serviceBody && hasFound(message.serviceBody) && !hasFound(text)
			&& el("p", { class: "remark", "data-part": "found-elsewhere" }, "What you searched for is in the message as the application saw it. ",
				button("Show that", () => update({ level: "service" }), { class: "quiet" })),
		withheld && el("p", { class: "remark", "data-part": "withheld" }, `Withheld: ${withheld}`),
		text ? bodyView(text, { raw: state.body === "raw", truncated, label: `${title} body` })
			: !withheld && el("p", { class: "absent" }, text === "" ? "The body is empty." : "No body was recorded."),
		attachments.length > 0 && part("attachments", "Attachments", attachments.map(describeAttachment)),
		allHeaders.length > 0 && part("headers", "Headers", allHeaders));
}

function part(name, title, entries) {
	return el("section", { "data-part": name }, el("h5", {}, title), pairs(entries.map(([key, value]) => [marked(key), marked(value)])));
}

function describeAttachment({ id = "(no id)", contentType, size }) {
	return [id, [contentType, size !== undefined && formatSize(size)].filter(Boolean).join(", ")];
}

function whyNoReply({ sent, pattern, outcome, side }) {
	if (!sent) {
		return "The request was never sent, so there is no reply.";
	}
	if (outcome === "ERROR") {
		return side === "CLIENT" ? "No reply was received." : "No SOAP reply was sent.";
	}
	if (pattern === "ASYNC_REPLY") {
		return "The reply travels separately, as an exchange of its own.";
	}
	return pattern === "ONE_WAY" ? "A one-way call has no reply." : "The reply was not recorded.";
}

function showCurl(exchange) {
	const { command, warnings } = replayCommand(exchange);
	openDialog("Repeat this request with curl",
		el("p", {}, "For a POSIX shell. It makes a real call, so check where it goes before you run it."),
		warnings.length > 0 && el("ul", { id: "curl-warnings", class: "remark" }, warnings.map((warning) => el("li", {}, warning))),
		commandBlock(command));
}
