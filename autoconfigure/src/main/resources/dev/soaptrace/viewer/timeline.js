// Exchanges and failures over time: counted from a file, and drawn as bars.

const SVG = "http://www.w3.org/2000/svg";
const STEP_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400];
const DAY_SECONDS = 86_400;

export const CHART_STEPS = 90;

/** Counts as the endpoint's chart does. The range is in milliseconds, and leaves out its end. */
export function count(exchanges, { from, to }, steps) {
	const least = Math.ceil((to - from) / 1000 / steps);
	const step = 1000 * (STEP_SECONDS.find((seconds) => seconds >= least) ?? Math.ceil(least / DAY_SECONDS) * DAY_SECONDS);
	const start = Math.floor(from / step) * step;
	const calls = new Array(Math.max(Math.ceil((to - start) / step), 1)).fill(0);
	const failures = [...calls];
	for (const exchange of exchanges) {
		const index = Math.floor((exchange.start - start) / step);
		calls[index]++;
		failures[index] += exchange.outcome === "SUCCESS" ? 0 : 1;
	}
	return { from: start, step, calls, failures };
}

/** The range in which some exchanges began. */
export function rangeOf(exchanges) {
	const first = exchanges[0]?.start ?? Date.now();
	return exchanges.reduce(({ from, to }, { start }) => ({ from: Math.min(from, start), to: Math.max(to, start + 1) }),
		{ from: first, to: first + 1 });
}

/** Failures stand at the foot of their bar. One among thousands is still seen. */
export function bars({ calls, failures }, label) {
	const highest = Math.max(...calls, 1);
	const path = (values, name) => svg("path", {
		class: name,
		d: values.map((value, index) => (value > 0 ? `M${index + 0.1} 100v-${Math.max(100 * value / highest, 6)}h0.8V100z` : "")).join(""),
	});
	return svg("svg", { class: "bars", viewBox: `0 0 ${calls.length} 100`, preserveAspectRatio: "none", role: "img", "aria-label": label },
		path(calls, "calls"), path(failures, "failures"));
}

function svg(tag, attributes, ...children) {
	const element = document.createElementNS(SVG, tag);
	Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
	element.append(...children);
	return element;
}
