// Repeats a task, one run at a time, so that a slow server never has a queue of our requests.

const INTERVAL_MILLIS = 2000;
// A search that keeps a database busy is repeated less often.
const REST_PER_WORK = 5;
const LONGEST_REST_MILLIS = 30_000;

/** Returns a function that runs the task at once. The task is told whether its run was asked for in that way. */
export function startPolling(task, isWanted) {
	let timer;
	let running = false;
	let askedAgain = false;

	async function run(asked) {
		if (running) {
			askedAgain ||= asked;
			return;
		}
		clearTimeout(timer);
		running = true;
		const start = performance.now();
		try {
			if (asked || (isWanted() && !document.hidden)) {
				await task(asked);
			}
		} finally {
			running = false;
			const rest = Math.min(Math.max(INTERVAL_MILLIS, REST_PER_WORK * (performance.now() - start)), LONGEST_REST_MILLIS);
			timer = setTimeout(run, askedAgain ? 0 : rest, askedAgain);
			askedAgain = false;
		}
	}

	document.addEventListener("visibilitychange", () => run(false));
	return () => run(true);
}
