// Writes curl commands for a POSIX shell. Every part may be a stranger's, and must stay data for the terminal,
// for the shell and for curl.

import { MASK } from "./marks.js";

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
// A terminal acts on these, even between quotes, or hides them from the reader.
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;
// These describe the old connection or its encoding, or would add the new call to the old trace.
const NOT_REPEATED = /^(host|connection|keep-alive|upgrade|http2-settings|te|expect|transfer-encoding|accept-encoding|content-(length|encoding|type)|traceparent|tracestate|b3|x-b3-.*)$/i;

export function canReplay({ uri = "", request }) {
	return /^https?:\/\//i.test(uri) && (request?.body ?? request?.serviceBody) !== undefined;
}

export function replayCommand(exchange) {
	const { request, uri } = exchange;
	const body = request.body ?? request.serviceBody;
	const contentType = contentTypeOf(exchange, body);
	const headers = [["Content-Type", contentType], ...request.headers.filter(([name]) => !NOT_REPEATED.test(name))];
	if (exchange.soapVersion === "1.1" && !headers.some(([name]) => name.toLowerCase() === "soapaction")) {
		headers.push(["SOAPAction", `"${exchange.action ?? ""}"`]);
	}
	const charset = /charset="?(\w[\w.-]*)/i.exec(contentType)?.[1];
	const warnings = warningsFor(exchange, body, headers);

	// On standard input a body may start with @, hold NUL, and be longer than an argument may be.
	const pipeline = [
		`printf '%b' ${quote(escapeForPrintf(body))}`,
		charset && !/^utf-?8$/i.test(charset) && `| iconv -f UTF-8 -t ${quote(charset)}`,
		"| curl --include --globoff --data-binary @-",
		...headers.filter(([name]) => HEADER_NAME.test(name)).map(headerOption),
		`--url ${quote(uri.replace(UNPRINTABLE, encodeURIComponent).replaceAll(" ", "%20"))}`,
	];
	const comments = warnings.map((warning) => `# ${warning}\n`).join("");
	return { command: comments + pipeline.filter(Boolean).join(" \\\n  "), warnings };
}

export function actuatorCommand(method, url, body) {
	return [
		`curl --request ${method} --user USER`,
		body && `--header 'Content-Type: application/json' --data-raw ${quote(JSON.stringify(body))}`,
		`--url ${quote(url)}`,
	].filter(Boolean).join(" \\\n  ");
}

// Fixed text with nothing special to a shell in it, because an interactive zsh runs comments as commands.
function warningsFor({ request, uri }, body, headers) {
	return [
		[body, uri, ...headers.flat()].some((text) => text.includes(MASK)) && "Masked values read as three asterisks. Put the real ones in first.",
		request.truncated && "The body is cut, so this is not the whole request.",
		request.withheld && "Part of the message was withheld and is missing.",
		request.attachments.length > 0 && "The content of attachments is not included.",
		request.body === undefined && "The body is as the application saw it, which may differ from what was on the wire.",
		headers.some(([name, value]) => !HEADER_NAME.test(name) || value.search(UNPRINTABLE) >= 0)
			&& "Headers with characters that are not allowed were changed or left out.",
	].filter(Boolean);
}

// Of a multipart message we may hold just the envelope, which must then be sent as one.
function contentTypeOf({ request, soapVersion }, body) {
	const recorded = request.headers.find(([name]) => name.toLowerCase() === "content-type")?.[1] ?? request.contentType;
	if (recorded && !(/^multipart\//i.test(recorded) && !body.trimStart().startsWith("--"))) {
		return recorded;
	}
	return `${soapVersion === "1.2" ? "application/soap+xml" : "text/xml"}; charset=utf-8`;
}

// To curl, "Name:" removes a header and "Name;" sends it empty.
function headerOption([name, value]) {
	const printable = value.replace(UNPRINTABLE, " ").trim();
	return `--header ${quote(printable ? `${name}: ${printable}` : `${name};`)}`;
}

function escapeForPrintf(text) {
	const octal = (byte) => `\\0${byte.toString(8).padStart(3, "0")}`;
	return text.replaceAll("\\", "\\\\").replace(UNPRINTABLE,
		(character) => (character === "\n" ? character : Array.from(new TextEncoder().encode(character), octal).join("")));
}

function quote(text) {
	return `'${text.replaceAll("'", "'\\''")}'`;
}
