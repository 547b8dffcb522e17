// Buttons that copy text.

import { button, el } from "./dom.js";

const FEEDBACK_MILLIS = 1500;

export function copyButton(label, text, properties) {
	const control = button(label, async () => {
		control.textContent = await copy(text) ? "Copied" : "Could not copy";
		setTimeout(() => { control.textContent = label; }, FEEDBACK_MILLIS);
	}, { ...properties, "aria-live": "polite" });
	return control;
}

export function commandBlock(command) {
	return el("div", { class: "command" },
		el("pre", { "data-part": "command", tabindex: 0 }, command),
		copyButton("Copy command", command, { class: "primary", "data-action": "copy-command", autofocus: true }));
}

async function copy(text) {
	try {
		await navigator.clipboard.writeText(text);
		return true;
	} catch {
		return copyThroughEvent(text);
	}
}

// The clipboard API is absent over plain HTTP, which is how many management ports are reached.
function copyThroughEvent(text) {
	const supply = (event) => {
		event.clipboardData.setData("text/plain", text);
		event.preventDefault();
	};
	document.addEventListener("copy", supply);
	const copied = document.execCommand("copy");
	document.removeEventListener("copy", supply);
	return copied;
}
