package dev.soaptrace.internal.capture.tree;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.message.NamespaceScope;

/**
 * Writes XML up to a number of characters, and declares the namespaces that a tree only
 * implies. An element's declarations must be written before its attributes.
 */
final class XmlWriter {

	private final int maxSize;

	private final StringBuilder out = new StringBuilder();

	private final Deque<XmlName> open = new ArrayDeque<>();

	private final NamespaceScope scope = new NamespaceScope(false);

	private final Set<String> reasons = new LinkedHashSet<>();

	private boolean inStartTag;

	private boolean truncated;

	private boolean abandoned;

	XmlWriter(int maxSize) {
		this.maxSize = Math.max(0, maxSize);
	}

	boolean isFull() {
		return this.truncated;
	}

	void startElement(XmlName name) {
		markup("<", name.qualified(), "");
		this.open.push(name);
		this.scope.enter();
		this.inStartTag = true;
	}

	void namespace(String prefix, String namespace) {
		// If an xmlns attribute contradicts the element's own namespace, write the
		// element's, because that is the one the application sees.
		XmlName element = this.open.getFirst();
		String own = prefix.equals(element.prefix()) ? element.namespace() : null;
		String effective = (own != null && !own.isEmpty()) ? own : namespace;
		if (this.scope.declare(prefix, effective)) {
			pair(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, effective);
		}
	}

	void attribute(XmlName name, String value) {
		declareElementNamespace();
		String namespace = name.namespace();
		String prefix = name.prefix();
		if (namespace != null && !namespace.isEmpty()
				&& (prefix.isEmpty() || !namespace.equals(this.scope.namespaceOf(prefix)))) {
			if (this.scope.namespaceOf(prefix) != null) {
				prefix = this.scope.unusedPrefix();
			}
			namespace(prefix, namespace);
		}
		pair(new XmlName(prefix, name.localName(), namespace).qualified(), value);
	}

	void endElement() {
		if (this.inStartTag) {
			endStartTag("/>");
		}
		else {
			markup("</", this.open.getFirst().qualified(), ">");
		}
		this.open.pop();
		this.scope.leave();
	}

	void text(String text) {
		endStartTag(">");
		escape(text, false);
	}

	void cdata(String text) {
		markup("<![CDATA[", head(text).replace("]]>", "]]]]><![CDATA[>"), "]]>");
	}

	void comment(String text) {
		markup("<!--", head(text).replace("-->", "- ->"), "-->");
	}

	void instruction(String target, String data) {
		markup("<?" + target + " ", head(data).replace("?>", "? >"), "?>");
	}

	void entityReference(String name) {
		markup("&", name, ";");
	}

	/**
	 * Stands in for content that cannot be read without harm to the message.
	 */
	void placeholder(String what) {
		String reason = what + " not shown";
		this.reasons.add(reason);
		comment(" soaptrace: " + reason + " ");
	}

	void abandon(String reason) {
		endStartTag(">");
		this.reasons.add(reason);
		this.abandoned = true;
	}

	BodyText toBodyText() {
		String withheld = this.reasons.isEmpty() ? null : String.join("; ", this.reasons);
		if (this.abandoned && this.out.isEmpty()) {
			return new BodyText(null, false, List.of(), withheld);
		}
		int length = this.out.length();
		boolean splitPair = length > 0 && Character.isHighSurrogate(this.out.charAt(length - 1));
		return new BodyText(this.out.substring(0, splitPair ? length - 1 : length), this.truncated || this.abandoned,
				List.of(), withheld);
	}

	private void declareElementNamespace() {
		XmlName name = this.open.getFirst();
		if (name.namespace() != null && !name.namespace().equals(this.scope.namespaceOf(name.prefix()))) {
			namespace(name.prefix(), name.namespace());
		}
	}

	private void endStartTag(String end) {
		if (this.inStartTag) {
			declareElementNamespace();
			append(end);
			this.inStartTag = false;
		}
	}

	private void markup(String start, String content, String end) {
		endStartTag(">");
		append(start);
		append(content);
		append(end);
	}

	private void pair(String name, String value) {
		append(" ");
		append(name);
		append("=\"");
		escape(value, true);
		append("\"");
	}

	private void escape(String value, boolean quoted) {
		String escaped = head(value).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
		append(quoted ? escaped.replace("\"", "&quot;") : escaped);
	}

	/**
	 * Shortens a value before work is spent on it, leaving enough to overflow the limit.
	 */
	private String head(String value) {
		int room = this.maxSize - this.out.length();
		return (value.length() > room) ? value.substring(0, room + 1) : value;
	}

	private void append(String text) {
		int room = this.maxSize - this.out.length();
		if (text.length() > room) {
			this.out.append(text, 0, room);
			this.truncated = true;
		}
		else {
			this.out.append(text);
		}
	}

}
