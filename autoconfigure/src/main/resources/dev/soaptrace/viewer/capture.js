// Says whether messages are being captured, and switches that for a limited time where the application allows it.

import { emptyState } from "./advice.js";
import { change } from "./changes.js";
import { openDialog } from "./dialog.js";
import { button, code, el } from "./dom.js";
import { formatTime } from "./format.js";
import { parseInstant } from "./time.js";

const MODES = [["all", "all messages"], ["failures", "failures only"], ["none", "nothing"]];
const DURATIONS = [["10m", "for 10 minutes"], ["1m", "for 1 minute"], ["30m", "for 30 minutes"], ["1h", "for 1 hour"]];

export function describeCapture({ mode, until }) {
	const end = until ? ` until ${formatTime(parseInstant(until), { withMillis: false })}` : "";
	return `Capture: ${mode === "none" ? "off" : mode}${end}`;
}

export function openCaptureDialog(capture, refresh) {
	openDialog(describeCapture(capture),
		el("p", {}, "Every exchange is listed. Capture decides which also keep their messages, always masked."),
		howToChange(capture, refresh));
}

/** Stands in for the messages of an exchange that has none. There is no `capture` for a file. */
export function notCaptured(exchange, capture, refresh) {
	const p = (...text) => el("p", {}, text);
	if (capture?.mode === "none") {
		return emptyState("capture-off", "Capture is off",
			p("The messages of this exchange were not kept. Switch capture on, then repeat the call."), howToChange(capture, refresh));
	}
	if (capture?.mode === "failures" && exchange.outcome === "SUCCESS") {
		return emptyState("capture-failures", "Only failures are captured",
			p("This exchange succeeded, so its messages were not kept."), howToChange(capture, refresh));
	}
	return emptyState("not-captured", "No messages were kept", capture
		? p("Capture is on now, so repeat the call to see them. It was off for this one, or the call ended before it had a message.")
		: p("To record them, set ", code("soaptrace.messages.capture"), " to ", code("failures"), " or ", code("all"), "."));
}

function howToChange({ changeable }, refresh) {
	if (!changeable) {
		return el("p", {}, "Set ", code("soaptrace.messages.capture"), " to ", code("failures"), " or ", code("all"),
			" and restart. With ", code("soaptrace.messages.allow-runtime-change=true"), " you can switch it from this page.");
	}
	const mode = select("capture", "What to capture", MODES);
	const duration = select("duration", "For how long", DURATIONS);
	const result = el("div", { role: "alert" });
	const submit = () => change("POST", { capture: mode.value, duration: duration.value }, result, refresh);
	return [
		el("div", { class: "capture-form" }, mode, duration, button("Capture", submit, { class: "primary", "data-action": "capture" })),
		result,
	];
}

function select(name, label, options) {
	return el("select", { name, "aria-label": label }, options.map(([value, text]) => el("option", { value }, text)));
}
