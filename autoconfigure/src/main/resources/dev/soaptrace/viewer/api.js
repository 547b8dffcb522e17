// Talks to the actuator, and sorts its failures into the kinds that call for different advice.

const TIMEOUT_MILLIS = 15_000;
const KIND_BY_STATUS = { 400: "invalid", 401: "unauthorized", 403: "forbidden", 404: "not-found", 405: "read-only", 503: "unavailable" };

/** Relative URLs from the server, which alone knows the port and paths. Empty if the endpoint is not exposed. */
export const endpoints = {
	soaptraces: document.body.dataset.traces,
	soapoperations: document.body.dataset.operations,
};

export class Problem extends Error {
	/** `explanation` is the endpoint's own, and is absent if something in front of it answered. */
	constructor(kind, endpoint, { status, explanation } = {}) {
		super(`${endpoint}: ${kind}`);
		Object.assign(this, { kind, endpoint, status, explanation });
	}

	/** Whether it may pass by itself. Repeating a refused request could lock an account, or prompt without end. */
	get isTransient() {
		return ["unreachable", "unavailable", "failed"].includes(this.kind);
	}
}

export async function request(endpoint, { path = "", method = "GET", body } = {}) {
	if (!endpoints[endpoint]) {
		throw new Problem("not-exposed", endpoint);
	}
	const { response, text } = await send(endpoint, path, method, body);
	const { status } = response;
	if (response.type === "opaqueredirect") {
		throw new Problem("login", endpoint);
	}
	const json = parseJson(text);
	if (!response.ok) {
		// Spring Boot's error page has an "error" too, but always with a "status".
		const explanation = typeof json?.error === "string" && !json.status ? json.error : undefined;
		throw new Problem(KIND_BY_STATUS[status] ?? "failed", endpoint, { status, explanation });
	}
	if (!json && method !== "DELETE") {
		// Some gateways serve their login form in place of the answer.
		throw new Problem(response.headers.get("Content-Type")?.includes("html") ? "login" : "failed", endpoint, { status });
	}
	return json;
}

export function absoluteUrl(endpoint) {
	return resolve(endpoints[endpoint]);
}

// Without the user info of the page's own URL: fetch refuses it, and it must not reach a copied command.
function resolve(relativeUrl) {
	return new URL(relativeUrl, location.origin + location.pathname).href;
}

async function send(endpoint, path, method, body) {
	try {
		const response = await fetch(resolve(endpoints[endpoint] + path), {
			method,
			headers: {
				Accept: "application/json",
				...noPromptHeader(endpoint),
				...(body && { "Content-Type": "application/json" }),
				...(method !== "GET" && csrfHeader()),
			},
			body: body && JSON.stringify(body),
			cache: "no-store",
			// Followed, a redirect to an identity provider would be blocked and look like a server that is down.
			redirect: "manual",
			signal: AbortSignal.timeout(TIMEOUT_MILLIS),
		});
		return { response, text: await response.text() };
	} catch {
		throw new Problem("unreachable", endpoint);
	}
}

// Without it, Spring Security meets an expired session with a Basic challenge, and the poll hangs on a password prompt.
// Outside the page's own folder, though, a browser sends the Basic credentials that it has only when challenged.
function noPromptHeader(endpoint) {
	return !endpoints[endpoint].startsWith("../") && { "X-Requested-With": "XMLHttpRequest" };
}

// Spring Security offers its token in this cookie where the application has chosen csrf.spa().
function csrfHeader() {
	const token = /(?:^|; )XSRF-TOKEN=([^;]+)/.exec(document.cookie)?.[1];
	return token && { "X-XSRF-TOKEN": token };
}

function parseJson(text) {
	try {
		return JSON.parse(text);
	} catch {
		return undefined;
	}
}
