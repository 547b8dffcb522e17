// The exchange as the page uses it. A file can hold anything, so types are checked here, once, and the views trust them.

import { localName, simpleName } from "./format.js";
import { parseDuration, parseInstant } from "./time.js";

const SIDES = ["CLIENT", "SERVER"];
const OUTCOMES = ["SUCCESS", "FAULT", "ERROR"];
const PHASES = { CLIENT: ["preparing", "waiting", "reading"], SERVER: ["reading", "handling", "writing"] };
const TEXTS = ["timestamp", "operation", "namespace", "action", "uri", "transport", "soapVersion", "pattern",
	"traceId", "spanId", "parentSpanId", "endpoint", "partner", "application", "instance"];

/** Returns undefined if the value is no exchange. */
export function readExchange(json) {
	const id = text(json?.id);
	const start = parseInstant(json?.timestamp);
	if (!id || start === undefined || !SIDES.includes(json.side) || !OUTCOMES.includes(json.outcome)) {
		return undefined;
	}
	const duration = parseDuration(json.duration) ?? 0;
	return {
		...texts(json, TEXTS),
		id,
		start,
		duration,
		end: start + duration,
		side: json.side,
		outcome: json.outcome,
		status: number(json.status),
		fault: readFault(json.fault),
		error: texts(json.error, ["type", "message"]),
		addressing: texts(json.addressing, ["messageId", "relatesTo", "replyTo", "reply"]),
		fields: entries(json.fields).map(([name, value]) => readField(name, text(value) ?? "", json.fieldValues)),
		phases: PHASES[json.side].map((name) => ({ name, duration: parseDuration(json.phases?.[name]) }))
			.filter((phase) => phase.duration !== undefined),
		sent: json.sent !== false,
		infrastructure: json.infrastructure === true,
		captured: json.captured === true,
		request: readMessage(json.request),
		response: readMessage(json.response),
	};
}

export const operationName = (exchange) => exchange.operation ?? "Unknown operation";

/** One line on what went wrong; empty if nothing did. */
export function describeFailure({ fault, error }) {
	if (fault) {
		// The reason leads: the usual codes are Client and Server, which in front would read as the side.
		const codes = [fault.code, ...(fault.subcodes ?? [])].filter(Boolean).map(localName).join(" / ");
		return [fault.reason, codes && `(${codes})`].filter(Boolean).join(" ");
	}
	return [simpleName(error?.type), error?.message].filter(Boolean).join(": ");
}

/** What sets this exchange apart from a plain request and reply. */
export function traits(exchange) {
	return [
		exchange.pattern === "ONE_WAY" && "one-way",
		exchange.pattern === "ASYNC_REPLY" && "async reply",
		exchange.addressing?.reply === "LATE" && "late",
		exchange.addressing?.reply === "REPEATED" && "repeated",
		!exchange.sent && "not sent",
		exchange.infrastructure && "protocol",
	].filter(Boolean);
}

/** Every value by which an exchange is found, each with the name of its field. */
export const allFields = (exchange) => exchange.fields.flatMap(({ name, value, others }) => [value, ...others].map((each) => [name, each]));

function readField(name, value, fieldValues) {
	const all = isObject(fieldValues) && Array.isArray(fieldValues[name]) ? fieldValues[name].map(text) : [];
	return { name, value, others: [...new Set(all)].filter((other) => other && other !== value) };
}

function readFault(json) {
	return isObject(json)
		? { ...texts(json, ["code", "reason"]), subcodes: [json.subcodes].flat().map(text).filter(Boolean) }
		: undefined;
}

function readMessage(json) {
	if (!isObject(json)) {
		return undefined;
	}
	return {
		...texts(json, ["contentType", "body", "serviceBody", "withheld"]),
		size: number(json.size),
		truncated: json.truncated === true,
		headers: entries(json.headers).flatMap(([name, values]) => [values].flat().map((value) => [name, text(value) ?? ""])),
		attachments: [json.attachments].flat().filter(isObject)
			.map((attachment) => ({ ...texts(attachment, ["id", "contentType"]), size: number(attachment.size) })),
	};
}

const isObject = (value) => typeof value === "object" && value !== null;
const text = (value) => (typeof value === "string" || typeof value === "number" ? String(value) : undefined);
const number = (value) => (Number.isFinite(value) && value >= 0 ? value : undefined);
const entries = (value) => (isObject(value) ? Object.entries(value) : []);
const texts = (json, names) =>
	(isObject(json) ? Object.fromEntries(names.map((name) => [name, text(json[name])])) : undefined);
