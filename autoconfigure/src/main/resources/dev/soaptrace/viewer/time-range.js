// The chart above the list, and the time range that is typed beside it or dragged on it.

import { byId, el, fillIfChanged, setText } from "./dom.js";
import { formatCount, formatTime, percent, plural } from "./format.js";
import { state, update } from "./state.js";
import { parseInstant } from "./time.js";
import { bars } from "./timeline.js";

const plot = byId("chart");
const inputs = { from: byId("filter-from"), to: byId("filter-to") };

let chart;
// The step on which the pointer went down.
let anchor;

export function bindTimeRange() {
	for (const [name, input] of Object.entries(inputs)) {
		input.addEventListener("change", () => {
			const time = new Date(input.value);
			// A year arrives digit by digit, and a time that is half typed has no value.
			if (time.getFullYear() >= 1970 || (!input.value && !input.validity.badInput)) {
				update({ [name]: input.value && toText(time) });
			}
		});
	}
	byId("all-time").addEventListener("click", () => update({ from: "", to: "" }, { push: true }));
	plot.addEventListener("pointerdown", (event) => {
		if (chart && event.button === 0) {
			anchor = stepAt(event);
			plot.setPointerCapture(event.pointerId);
			point(event);
		}
	});
	plot.addEventListener("pointermove", point);
	plot.addEventListener("pointerup", (event) => {
		if (anchor !== undefined) {
			const [first, end] = stepsTo(event);
			leave();
			update({ from: toText(timeOf(first)), to: toText(timeOf(end)) }, { push: true });
		}
	});
	plot.addEventListener("pointerleave", leave);
	plot.addEventListener("pointercancel", leave);
}

export function renderTimeRange(source) {
	byId("time").hidden = !source?.page?.total;
	byId("all-time").disabled = !state.from && !state.to;
	for (const [name, input] of Object.entries(inputs)) {
		if (input !== document.activeElement) {
			input.value = toLocal(parseInstant(state[name]));
		}
		input.classList.toggle("active", state[name] !== "");
	}
	// The bars must not move under a pointer that is choosing among them.
	if (anchor !== undefined) {
		return;
	}
	const problem = source?.chart?.problem;
	chart = problem ? undefined : source?.chart;
	fillIfChanged(byId("chart-bars"), [JSON.stringify(chart), problem?.explanation], () => (chart
		? bars(chart, describe(0, chart.calls.length))
		: problem && el("p", { class: "muted" }, `No chart: ${problem.explanation ?? "the application did not answer"}`)));
	setText(byId("chart-from"), chart ? clock(timeOf(0)) : "");
	setText(byId("chart-to"), chart ? clock(timeOf(chart.calls.length)) : "");
	if (byId("chart-selection").hidden) {
		showTotals();
	}
}

function point(event) {
	if (chart) {
		const [first, end] = stepsTo(event);
		const selection = byId("chart-selection");
		selection.hidden = false;
		selection.style.setProperty("--offset", percent(first / chart.calls.length));
		selection.style.setProperty("--length", percent((end - first) / chart.calls.length));
		setText(byId("chart-text"), `${clock(timeOf(first))} to ${clock(timeOf(end))}: ${describe(first, end)}`);
	}
}

function leave() {
	anchor = undefined;
	byId("chart-selection").hidden = true;
	showTotals();
}

function showTotals() {
	setText(byId("chart-text"), chart ? describe(0, chart.calls.length) : "");
}

function describe(first, end) {
	const sum = (values) => values.slice(first, end).reduce((total, value) => total + value, 0);
	return `${plural(sum(chart.calls), "exchange")}, ${formatCount(sum(chart.failures))} failed`;
}

function stepAt({ clientX }) {
	const { left, width } = plot.getBoundingClientRect();
	return Math.min(Math.max(Math.floor((clientX - left) / width * chart.calls.length), 0), chart.calls.length - 1);
}

function stepsTo(event) {
	const step = stepAt(event);
	return [Math.min(anchor ?? step, step), Math.max(anchor ?? step, step) + 1];
}

const timeOf = (step) => chart.from + step * chart.step;
const clock = (time) => formatTime(time, { withMillis: false });
const toText = (time) => new Date(time).toISOString().replace(".000", "");

function toLocal(time) {
	return time === undefined ? "" : new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
}
