// What is known of an exchange without its messages.

import { filterLink, outcomeBadge, sideBadge, tag } from "./badges.js";
import { el, pairs } from "./dom.js";
import { operationName, traits } from "./exchange.js";
import { formatDuration, formatTime } from "./format.js";
import { marked } from "./marks.js";

const FEW = 10;

export function summary(exchange) {
	const { fault, error } = exchange;
	// The exception behind a fault usually just repeats its reason.
	const isEcho = Boolean(fault && error) && (error.message ?? fault.reason) === fault.reason;
	const brief = [
		formatTime(exchange.start),
		formatDuration(exchange.duration),
		exchange.status && `HTTP ${exchange.status}`,
		exchange.soapVersion && `SOAP ${exchange.soapVersion}`,
	];
	return [
		el("div", { class: "headline" },
			el("h2", { id: "detail-operation" }, marked(operationName(exchange))),
			outcomeBadge(exchange.outcome), sideBadge(exchange.side), traits(exchange).map((trait) => tag(trait))),
		el("p", { class: "brief" },
			exchange.uri && el("code", {}, marked(exchange.uri)),
			brief.filter(Boolean).map((part) => el("span", {}, part))),
		exchange.fields.length > 0 && el("div", { id: "fields" }, exchange.fields.map(field)),
		fault && failure("fault", "FAULT", fault.reason ?? "The fault gives no reason.",
			[fault.code, ...fault.subcodes].filter(Boolean).join(" / "), isEcho && error.type),
		error && !isEcho && failure("error", "ERROR", error.message ?? "The exception has no message.", error.type),
	];
}

export function facts(exchange) {
	const { addressing = {} } = exchange;
	const values = (entries) => entries.map(([name, value]) => [name, value === undefined ? undefined : marked(value)]);
	const filtering = (label, name) => [label, exchange[name] && filterLink(name, exchange[name], { "data-key": name }, marked(exchange[name]))];
	return [
		el("div", { class: "section-head" }, el("h3", {}, "Details")),
		pairs([filtering("Partner", "partner"), filtering("Instance", "instance"), ...values([
			["Application", exchange.application],
			["Namespace", exchange.namespace],
			["Action", exchange.action],
			["Endpoint", exchange.endpoint],
			["Transport", exchange.transport],
			["Started", exchange.timestamp],
			["Exchange id", exchange.id],
			["Trace id", exchange.traceId],
			["Span id", exchange.spanId],
			["Parent span id", exchange.parentSpanId],
			["Message id", addressing.messageId],
			["Relates to", addressing.relatesTo],
			["Reply to", addressing.replyTo],
			["Reply", addressing.reply?.toLowerCase()],
		])]),
	];
}

function field({ name, value, others }) {
	const key = (text, ...label) => filterLink("field", `${name}:${text}`, { "data-key": `field ${name}:${text}` }, label, marked(text));
	return [
		key(value, el("span", { class: "muted" }, marked(name), " ")),
		others.length > 0 && el("details", { class: "others", open: others.length <= FEW },
			el("summary", { class: "muted" }, `${others.length} more in this call`), others.map((other) => key(other))),
	];
}

function failure(id, outcome, text, ...names) {
	return el("div", { id, class: "failure", "data-outcome": outcome },
		el("p", {}, marked(text)), names.filter(Boolean).map((name) => el("code", {}, marked(name))));
}
