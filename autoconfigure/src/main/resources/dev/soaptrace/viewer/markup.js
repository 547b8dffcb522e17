// Splits XML or HTML into indented lines of tokens. It is no parser: bodies may be cut or malformed, so it accepts
// anything, resolves nothing, drops only white space between tags, and takes time in proportion to the text.

const DELIMITED = [["<!--", "-->", "comment"], ["<![CDATA[", "]]>", "text"], ["<?", "?>", "comment"], ["<!", ">", "comment"]];
const ENTITIES = { lt: "<", gt: ">", amp: "&", apos: "'", quot: '"' };
const TAG_START = /<\/?[^\s<>/="']+/y;
const TAG_PART = /(\/?>)|("[^"<]*"?|'[^'<]*'?)|(\s+|[=/])|([^\s<>/="']+)/y;
const HTML_WITHOUT_END_TAG = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i;

export const looksLikeMarkup = (text) => /^\s*</.test(text);

/** Returns [{depth, tokens: [{type, text}]}]. */
export function indent(text) {
	const isHtml = /<(!doctype html|html)[\s>]/i.test(text.slice(0, 500));
	const nodes = scan(text);
	const lines = [];
	let depth = 0;
	for (let index = 0; index < nodes.length; index++) {
		const node = nodes[index];
		const leafEnd = endOfLeaf(nodes, index);
		if (leafEnd) {
			// A value stays between its tags, white space and all, since that may be what is wrong with it.
			lines.push({ depth, tokens: nodes.slice(index, leafEnd).flatMap(({ tokens }) => tokens) });
			index = leafEnd - 1;
		} else if (node.kind === "text") {
			const trimmed = node.tokens[0].text.trim();
			if (trimmed) {
				lines.push({ depth, tokens: [{ type: "text", text: trimmed }] });
			}
		} else {
			depth = node.kind === "close" ? Math.max(depth - 1, 0) : depth;
			lines.push({ depth, tokens: node.tokens });
			depth += node.kind === "open" && !(isHtml && HTML_WITHOUT_END_TAG.test(node.name)) ? 1 : 0;
		}
	}
	return lines;
}

// The index after an element that holds only text, or undefined if none starts here.
function endOfLeaf(nodes, start) {
	if (nodes[start].kind !== "open") {
		return undefined;
	}
	let index = start + 1;
	while (nodes[index]?.kind === "text") {
		index++;
	}
	if (index === nodes.length) {
		return index;
	}
	return nodes[index].kind === "close" && nodes[index].name === nodes[start].name ? index + 1 : undefined;
}

function scan(text) {
	const nodes = [];
	for (let at = 0; at < text.length; at = nodes.at(-1).end) {
		nodes.push(scanDelimited(text, at) ?? scanTag(text, at) ?? scanText(text, at));
	}
	return nodes;
}

function scanDelimited(text, at) {
	const [opening, closing, kind] = DELIMITED.find(([start]) => text.startsWith(start, at)) ?? [];
	if (!opening) {
		return undefined;
	}
	const found = text.indexOf(closing, at + opening.length);
	return plainNode(kind, text, at, found < 0 ? text.length : found + closing.length);
}

function scanTag(text, at) {
	const [start] = matchAt(TAG_START, text, at) ?? [];
	if (!start) {
		return undefined;
	}
	const bracket = start.startsWith("</") ? "</" : "<";
	const name = start.slice(bracket.length);
	const tokens = [{ type: "punctuation", text: bracket }, { type: "name", text: name }];
	let end = at + start.length;
	let ending;
	for (let part = matchAt(TAG_PART, text, end); part && !ending; part = matchAt(TAG_PART, text, end)) {
		const [whole, last, value, , attribute] = part;
		const type = value ? "value" : attribute ? "attribute" : "punctuation";
		tokens.push({ type, text: type === "punctuation" ? whole.replace(/\s+/, " ") : whole });
		end += whole.length;
		ending = last;
	}
	return { kind: bracket === "</" ? "close" : ending === "/>" ? "empty" : "open", name, tokens, end };
}

function scanText(text, at) {
	const next = text.indexOf("<", at + 1);
	return plainNode("text", text, at, next < 0 ? text.length : next);
}

function plainNode(kind, text, start, end) {
	return { kind, tokens: [{ type: kind, text: text.slice(start, end) }], end };
}

function matchAt(pattern, text, at) {
	pattern.lastIndex = at;
	return pattern.exec(text);
}

/** Resolves XML's own references, also where they were escaped more than once. */
export const decode = (text) => decodeOnce(text.replace(/&(?:amp;)+(?=(?:lt|gt|amp|apos|quot|#\d{1,6}|#x[\da-fA-F]{1,5});)/g, "&"));

/** Takes off one level of escaping. */
export function decodeOnce(text) {
	return text.replace(/&(lt|gt|amp|apos|quot|#\d{1,6}|#x[\da-fA-F]{1,5});/g,
		(all, name) => ENTITIES[name] ?? String.fromCodePoint(Number(name.replace("#", "0"))));
}
