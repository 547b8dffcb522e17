// Requests that change something in the application, and what to say when one is refused.

import { absoluteUrl, request } from "./api.js";
import { commandBlock } from "./clipboard.js";
import { actuatorCommand } from "./curl.js";
import { closeDialog, openDialog } from "./dialog.js";
import { button, code, el, fill } from "./dom.js";

/** Calls `done` on success; otherwise explains in the element `result`. */
export async function change(method, body, result, done) {
	fill(result);
	try {
		await request("soaptraces", { method, body });
	} catch (problem) {
		fill(result, el("div", { "data-state": "refused" }, explainRefusal(problem, method, body)));
		return;
	}
	closeDialog();
	done();
}

export function confirmClear(done) {
	const result = el("div", { role: "alert" });
	openDialog("Clear the history?",
		el("p", {}, "This removes every exchange of this application from the history, for everyone. Files are not touched."),
		button("Clear history", () => change("DELETE", undefined, result, done), { id: "confirm-clear", class: "primary" }),
		result);
}

function explainRefusal({ kind, status, explanation }, method, body) {
	const remark = (...text) => el("p", { class: "remark" }, text);
	if (explanation) {
		return remark(explanation);
	}
	switch (kind) {
		case "unreachable":
			return remark("The application did not answer. Check that it is running, and try again.");
		case "read-only":
			return remark("The endpoint is read-only. Set ", code("management.endpoint.soaptraces.access"), " to ", code("unrestricted"), ".");
		// A missing token can end as any of these, depending on how the error page is secured.
		case "forbidden":
		case "unauthorized":
		case "login":
			return [
				remark("The request was refused, most likely by Spring Security's CSRF protection, or else for lack of a role. ",
					"Try it from a shell. If that is refused too, the application must exempt the endpoint: ",
					code('csrf.ignoringRequestMatchers(EndpointRequest.to("soaptraces"))'), "."),
				commandBlock(actuatorCommand(method, absoluteUrl("soaptraces"), body)),
			];
		default:
			return remark(`The application answered HTTP ${status}. See its log.`);
	}
}
