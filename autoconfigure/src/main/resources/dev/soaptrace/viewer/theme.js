// Light or dark. The system decides until the reader does. It is a personal choice, so it is not in the URL.

import { byId } from "./dom.js";

const STORAGE_KEY = "soaptrace.theme";
const systemDark = matchMedia("(prefers-color-scheme: dark)");
const root = document.documentElement;

export function bindTheme() {
	apply(withStorage((storage) => storage.getItem(STORAGE_KEY)));
	systemDark.addEventListener("change", () => apply(root.dataset.theme));
	byId("theme").addEventListener("click", () => {
		// Choosing what the system prefers hands the decision back to it.
		const choice = otherTheme() === systemTheme() ? "" : otherTheme();
		withStorage((storage) => storage.setItem(STORAGE_KEY, choice));
		apply(choice);
	});
}

const systemTheme = () => (systemDark.matches ? "dark" : "light");

const otherTheme = () => ((root.dataset.theme || systemTheme()) === "dark" ? "light" : "dark");

function apply(choice) {
	root.dataset.theme = choice ?? "";
	byId("theme").textContent = otherTheme() === "dark" ? "Dark" : "Light";
	byId("theme").title = `Switch to the ${otherTheme()} theme`;
}

function withStorage(action) {
	try {
		return action(localStorage);
	} catch {
		// Storage may be blocked, and then the choice lasts as long as the page.
		return undefined;
	}
}
