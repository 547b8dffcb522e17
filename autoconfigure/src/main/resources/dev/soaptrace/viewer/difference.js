// Aligns the lines of two bodies by what they mean: prefixes, the order of attributes and the form of an empty
// element make no difference.

import { decode, decodeOnce, indent, looksLikeMarkup } from "./markup.js";

// The alignment takes time and memory in proportion to the product of the two lengths.
export const MAX_LINES = 3000;

const MAX_ESCAPED_DEPTH = 40;
const PREFIXED = /^([^\s:]+):([^\s:/]+)$/;

const isText = ({ type }) => type === "text";

/** Returns {rows: [{left, right, same}], shortened}, where a side is a line of markup.js or undefined. */
export function align(leftText, rightText) {
	const whole = [leftText, rightText].map(linesOf);
	const [left, right] = whole.map((lines) => lines.slice(0, MAX_LINES));
	const common = commonLengths(left, right);
	const rows = [];
	let [lefts, rights] = [[], []];
	const endRun = () => {
		for (let index = 0; index < Math.max(lefts.length, rights.length); index++) {
			rows.push({ left: lefts[index], right: rights[index], same: false });
		}
		[lefts, rights] = [[], []];
	};
	for (let l = 0, r = 0; l < left.length || r < right.length;) {
		if (left[l]?.key === right[r]?.key) {
			endRun();
			rows.push({ left: left[l++], right: right[r++], same: true });
		} else if (r === right.length || (l < left.length && common[l + 1][r] >= common[l][r + 1])) {
			lefts.push(left[l++]);
		} else {
			rights.push(right[r++]);
		}
	}
	endRun();
	return { rows, shortened: whole.some((lines) => lines.length > MAX_LINES) };
}

// For each two places, how many lines the rests have in common.
function commonLengths(left, right) {
	const common = Array.from({ length: left.length + 1 }, () => new Uint16Array(right.length + 1));
	for (let l = left.length - 1; l >= 0; l--) {
		for (let r = right.length - 1; r >= 0; r--) {
			common[l][r] = left[l].key === right[r].key ? common[l + 1][r + 1] + 1 : Math.max(common[l + 1][r], common[l][r + 1]);
		}
	}
	return common;
}

function linesOf(text) {
	if (!looksLikeMarkup(text)) {
		return text.split("\n").map((line) => ({ depth: 0, tokens: [{ type: "text", text: line }], key: line }));
	}
	// The namespaces in scope at each depth.
	const scopes = [];
	return unfolded(text, 0).slice(0, MAX_LINES + 1).map((line) => ({ ...line, ...meaningOf(line, scopes) }));
}

// XML that is escaped in an element's text gets lines of its own, or any change in it would mark all of it.
function unfolded(text, depth) {
	return indent(text).filter(({ tokens }) => !/^<\?xml\s/.test(tokens[0].text)).flatMap(({ depth: own, tokens }) => {
		const [start, end] = [tokens.findIndex(isText), tokens.findLastIndex(isText) + 1];
		const inner = textOf(tokens.slice(start, end).map((token) => token.text).join(""), decodeOnce).trim();
		if (start <= 0 || depth >= MAX_ESCAPED_DEPTH || !/^<.*(<\/[^<>]+|\/)>$/s.test(inner)) {
			return [{ depth: depth + own, tokens }];
		}
		const [opening, closing] = [tokens.slice(0, start), tokens.slice(end)].map((tag) => ({ depth: depth + own, tokens: tag }));
		return [opening, ...unfolded(inner, depth + own + 1), closing].filter((line) => line.tokens.length > 0);
	});
}

function meaningOf({ depth, tokens }, scopes) {
	const name = tokens.find(({ type }) => type === "name")?.text;
	const text = textOf(tokens.filter(({ type }) => type === "text" || type === "comment").map((token) => token.text).join(""));
	if (name === undefined) {
		return { key: text };
	}
	const attributes = attributesOf(tokens);
	const isDeclaration = ([attribute]) => /^xmlns(:|$)/.test(attribute);
	const closes = tokens[0].text === "</";
	if (!closes) {
		scopes[depth] = new Map([...scopes[depth - 1] ?? [],
			...attributes.filter(isDeclaration).map(([attribute, value]) => [attribute.slice("xmlns:".length), value])]);
	}
	const scope = scopes[depth] ?? new Map();
	// Values hold prefixes too, as in xsi:type="ns2:Order".
	const resolve = (value) => value.replace(PREFIXED, (all, prefix, local) => (scope.has(prefix) ? `{${scope.get(prefix)}}${local}` : all));
	const qualify = (value) => (value.includes(":") ? resolve(value) : `{${scope.get("") ?? ""}}${value}`);
	const element = qualify(name);
	const others = attributes.filter((attribute) => !isDeclaration(attribute))
		.map(([attribute, value]) => [resolve(attribute), attribute.endsWith(":type") ? qualify(value) : resolve(value)]).sort();
	const opensOnly = tokens.at(-1).text !== "/>" && !tokens.some((token) => token.text === "</");
	return { element, key: JSON.stringify([closes, opensOnly, element, others, resolve(text)]) };
}

function attributesOf(tokens) {
	const attributes = [];
	for (const { type, text } of tokens) {
		if (type === "attribute") {
			attributes.push([text, ""]);
		} else if (type === "value" && attributes.length > 0) {
			attributes.at(-1)[1] = decode(text.slice(1, -1));
		}
	}
	return attributes;
}

function textOf(written, decoder = decode) {
	return written.split(/<!\[CDATA\[(.*?)]]>/s).map((part, index) => (index % 2 === 0 ? decoder(part) : part)).join("");
}
