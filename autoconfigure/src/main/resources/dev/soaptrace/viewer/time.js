// Reads durations and instants into milliseconds. What cannot be read is undefined.

const ISO_DURATION = /^P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/i;
const SHORT_DURATION = /^(\d+(?:\.\d+)?) ?(ns|us|µs|ms|s|m|h|d)?$/;
const UNIT_MILLIS = { ns: 1e-6, us: 1e-3, µs: 1e-3, ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5 };

/** Accepts PT1M3S, as the endpoints write it, and 250ms, as Spring Boot's properties do. */
export function parseDuration(text) {
	if (typeof text !== "string") {
		return undefined;
	}
	const short = SHORT_DURATION.exec(text.toLowerCase());
	if (short) {
		return toNanosecond(short[1] * UNIT_MILLIS[short[2] ?? "ms"]);
	}
	const iso = ISO_DURATION.exec(text);
	if (!iso?.slice(1).some(Boolean)) {
		return undefined;
	}
	const [, days = 0, hours = 0, minutes = 0, seconds = 0] = iso;
	return toNanosecond(days * UNIT_MILLIS.d + hours * UNIT_MILLIS.h + minutes * UNIT_MILLIS.m + seconds * UNIT_MILLIS.s);
}

/** Keeps the fraction of a millisecond that Date drops: the waterfall of a local call needs it. */
export function parseInstant(text) {
	if (typeof text !== "string") {
		return undefined;
	}
	const fraction = /\.\d+/.exec(text)?.[0] ?? "";
	const wholeSeconds = Date.parse(text.replace(fraction, ""));
	return Number.isNaN(wholeSeconds) ? undefined : wholeSeconds + Number(fraction) * 1000;
}

// Rounded so that the same length compares equal in both notations.
function toNanosecond(millis) {
	return Math.round(millis * 1e6) / 1e6;
}
