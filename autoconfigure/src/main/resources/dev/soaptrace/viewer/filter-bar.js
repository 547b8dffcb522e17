// Keeps the filter controls and the state in step.

import { button, byId, el, fillIfChanged, setText } from "./dom.js";
import { filterErrors } from "./filter.js";
import { FILTERS, NO_FILTERS, state, update } from "./state.js";

const MAX_SUGGESTIONS = 200;
// These are set by a click on a value, and have no control of their own.
const CLICKED = ["partner", "instance", "field"];
const controls = [...byId("filters").querySelectorAll("[name]")];

export function bindFilterBar() {
	for (const control of controls) {
		// Both events, because a select that is set by a script or an assistive tool may fire only "change".
		for (const type of ["input", "change"]) {
			control.addEventListener(type, () => update({ [control.name]: control.value }));
		}
	}
	byId("reset-filters").addEventListener("click", () => {
		update(NO_FILTERS, { push: true });
		byId("filter-q").focus();
	});
}

export function renderFilterBar(exchanges) {
	const errors = filterErrors(state);
	for (const control of controls) {
		const value = control.tagName === "SELECT" ? state[control.name].toLowerCase() : state[control.name];
		if (control.value !== value) {
			control.value = value;
		}
		control.classList.toggle("active", value !== "");
		control.setAttribute("aria-invalid", errors.has(control.name));
	}
	fillIfChanged(byId("clicked-filters"), CLICKED.map((name) => state[name]), () => CLICKED.filter((name) => state[name])
		.map((name) => button([name, " ", el("bdi", {}, state[name]), " ×"], () => update({ [name]: "" }, { push: true }),
			{ class: "active", "data-filter": name, title: "Remove this filter" })));
	byId("reset-filters").disabled = FILTERS.every((name) => !state[name]);
	byId("filter-error").hidden = errors.size === 0;
	setText(byId("filter-error"), [...errors.values()].join(" "));

	const names = [...new Set(exchanges.map((exchange) => exchange.operation))].filter(Boolean).sort().slice(0, MAX_SUGGESTIONS);
	fillIfChanged(byId("operation-names"), names, () => names.map((value) => el("option", { value })));
}
