// Builds elements. Strings only ever become text nodes, which is what makes a stranger's markup harmless.

export const byId = (id) => document.getElementById(id);

/**
 * Creates an element. A property named on… is a listener, one named --… is a CSS variable (set through the
 * object model, which the content security policy allows), and any other is an attribute.
 */
export function el(tag, properties = {}, ...children) {
	const element = document.createElement(tag);
	for (const [name, value] of Object.entries(properties)) {
		if (!isPresent(value)) {
			continue;
		}
		if (name.startsWith("on")) {
			element.addEventListener(name.slice(2), value);
		} else if (name.startsWith("--")) {
			element.style.setProperty(name, value);
		} else {
			element.setAttribute(name, value === true ? "" : value);
		}
	}
	appendAll(element, children);
	return element;
}

export const code = (text) => el("code", {}, text);

export const button = (label, onclick, properties = {}) =>
	el("button", { type: "button", onclick, ...properties }, label);

/** A list of names and values, less the pairs that have no value. */
export const pairs = (entries, properties = {}) => el("dl", { class: "pairs", ...properties },
	entries.filter(([, value]) => isPresent(value))
		.map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value))));

/** Replaces the children. Focus returns to the child with the same data-key, so an update keeps the reader's place. */
export function fill(parent, ...children) {
	const hadFocus = parent.contains(document.activeElement) && document.activeElement !== parent;
	const key = document.activeElement?.dataset.key;
	parent.replaceChildren();
	appendAll(parent, children);
	if (hadFocus) {
		const successor = [...parent.querySelectorAll("[data-key]")].find((child) => child.dataset.key === key);
		(successor ?? parent.closest("[tabindex]"))?.focus({ preventScroll: true });
	}
}

const lastInputs = new WeakMap();

/** Fills only if an input has changed: a needless redraw would drop the text that the reader has selected. */
export function fillIfChanged(parent, inputs, build) {
	const last = lastInputs.get(parent);
	if (last?.length !== inputs.length || inputs.some((input, index) => input !== last[index])) {
		lastInputs.set(parent, inputs);
		fill(parent, build());
	}
}

/** Leaves equal text alone, so that a screen reader does not announce it on every poll. */
export function setText(element, text) {
	if (element.textContent !== text) {
		element.textContent = text;
	}
}

function appendAll(parent, children) {
	for (const child of children.flat(Infinity).filter(isPresent)) {
		parent.append(child);
	}
}

function isPresent(value) {
	return value !== undefined && value !== null && value !== false;
}
