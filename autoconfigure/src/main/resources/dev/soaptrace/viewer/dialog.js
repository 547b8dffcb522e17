// The page's one modal dialog. The browser traps the focus, closes it on Escape and gives the focus back.

import { byId, fill } from "./dom.js";

export function bindDialog() {
	byId("dialog-close").addEventListener("click", closeDialog);
}

export function openDialog(title, ...content) {
	byId("dialog-title").textContent = title;
	fill(byId("dialog-body"), content);
	byId("dialog").showModal();
}

export function closeDialog() {
	byId("dialog").close();
}
