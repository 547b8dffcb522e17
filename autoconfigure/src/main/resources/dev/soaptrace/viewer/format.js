// Turns values into short text.

const pad = (number, width = 2) => String(number).padStart(width, "0");

export const formatCount = (count) => count.toLocaleString("en-US");

export const plural = (count, noun) => `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

export const capitalize = (word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();

/** The last part of {namespace}local. */
export const localName = (name) => name?.slice(name.lastIndexOf("}") + 1);

/** The last part of a class name. */
export const simpleName = (name) => name?.slice(name.lastIndexOf(".") + 1);

export function formatDuration(millis) {
	if (millis === undefined) {
		return "–";
	}
	if (millis < 999.5) {
		return `${Number(millis.toFixed(millis < 1 ? 2 : millis < 100 ? 1 : 0))} ms`;
	}
	if (millis < 60_000) {
		return `${Number((millis / 1000).toPrecision(3))} s`;
	}
	const seconds = Math.round(millis / 1000);
	return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function formatSize(bytes) {
	if (bytes < 1024) {
		return `${bytes} B`;
	}
	return bytes < 1024 ** 2 ? `${(bytes / 1024).toFixed(1)} KB` : `${(bytes / 1024 ** 2).toFixed(1)} MB`;
}

/** Local time, with the date unless it is today's. */
export function formatTime(epochMillis, { withMillis = true } = {}) {
	const date = new Date(epochMillis);
	const day = date.toDateString() === new Date().toDateString() ? ""
		: `${date.getFullYear()}-${pad(date.getMonth() + 1)}-${pad(date.getDate())} `;
	const clock = `${pad(date.getHours())}:${pad(date.getMinutes())}:${pad(date.getSeconds())}`;
	return day + clock + (withMillis ? `.${pad(date.getMilliseconds(), 3)}` : "");
}

export const percent = (fraction) => `${(Math.min(Math.max(fraction || 0, 0), 1) * 100).toFixed(3)}%`;
