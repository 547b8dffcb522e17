// Arranges the exchanges of one trace into a tree.

/** The exchange itself is included even if the history has dropped it. */
export function exchangesOfTrace(exchange, all) {
	const others = exchange.traceId ? all.filter((other) => other.traceId === exchange.traceId && other.id !== exchange.id) : [];
	return [exchange, ...others].sort((a, b) => a.start - b.start || b.end - a.end);
}

/** Takes exchanges in order of starting, and returns {exchange, depth} with each parent before its children. */
export function nest(exchanges) {
	const parents = new Map(exchanges.map((exchange, index) =>
		[exchange, parentBySpan(exchange, exchanges) ?? parentByTime(exchange, exchanges.slice(0, index))]));
	const rows = new Map();
	const visit = (exchange, depth) => {
		if (!rows.has(exchange)) {
			rows.set(exchange, { exchange, depth });
			exchanges.filter((child) => parents.get(child) === exchange).forEach((child) => visit(child, depth + 1));
		}
	};
	exchanges.filter((exchange) => !parents.get(exchange)).forEach((root) => visit(root, 0));
	// Span ids come from strangers and may form a ring, which has no root.
	exchanges.forEach((exchange) => visit(exchange, 0));
	return [...rows.values()];
}

function parentBySpan(exchange, exchanges) {
	return exchanges.find((other) => other !== exchange && other.spanId && other.spanId === exchange.parentSpanId);
}

// The true parent is often an HTTP span that we do not hold. Only the other side can stand in for it: two calls
// on one side that overlap are parallel, not nested.
function parentByTime(exchange, earlier) {
	const running = earlier.filter((other) => other.side !== exchange.side && exchange.start <= other.end).reverse();
	// A server may outlast its own client: the client timed out, or had the reply before the server was done.
	const caller = exchange.side === "SERVER" ? running.find((other) => other.operation === exchange.operation) : undefined;
	return caller ?? running.find((other) => exchange.end <= other.end);
}
