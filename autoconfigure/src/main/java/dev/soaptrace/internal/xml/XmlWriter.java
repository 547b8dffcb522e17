package dev.soaptrace.internal.xml;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

import dev.soaptrace.internal.capture.text.BodyText;

/**
 * Writes the start of a message as the application sees it, and declares the namespaces
 * that its tree only implies. A stack's own serialiser cannot stop at a limit, freezes a
 * SAAJ message before it is signed, and consumes an Axiom stream.
 */
public final class XmlWriter {

	private final int maxSize;

	private final StringBuilder out = new StringBuilder();

	private final Deque<XmlName> open = new ArrayDeque<>();

	private final NamespaceScope scope = new NamespaceScope(false);

	private final Set<String> reasons = new LinkedHashSet<>();

	private boolean inStartTag;

	private boolean truncated;

	private boolean abandoned;

	private XmlWriter(int maxSize) {
		this.maxSize = Math.max(0, maxSize);
	}

	/**
	 * Writes an element, which stays as it is.
	 * @param maxSize how many characters to write at most
	 * @return the text, or the reason why there is none
	 */
	public static BodyText write(XmlNode root, int maxSize) {
		XmlWriter xml = new XmlWriter(maxSize);
		try {
			XmlWalk walk = new XmlWalk(root);
			do {
				xml.write(walk.node(), walk.isLeaving());
			}
			while (!xml.truncated && walk.advance());
		}
		catch (RuntimeException ex) {
			// The parser's message is left out, because it may quote the content.
			xml.endStartTag(">");
			xml.reasons.add("malformed or already consumed");
			xml.abandoned = true;
		}
		return xml.toBodyText();
	}

	private void write(XmlNode node, boolean leaving) {
		if (leaving) {
			endElement();
			return;
		}
		switch (node.kind()) {
			case ELEMENT -> startElement(node);
			case STREAMED -> placeholder("streaming payload");
			case BINARY -> placeholder("binary content");
			case CDATA -> markup("<![CDATA[", head(node.value()).replace("]]>", "]]]]><![CDATA[>"), "]]>");
			case COMMENT -> comment(node.value());
			case INSTRUCTION ->
				markup("<?" + node.qualifiedName() + " ", head(node.value()).replace("?>", "? >"), "?>");
			case ENTITY -> markup("&", node.qualifiedName(), ";");
			case TEXT -> {
				endStartTag(">");
				escape(node.value(), false);
			}
		}
	}

	private void startElement(XmlNode element) {
		XmlName name = XmlName.of(element.qualifiedName(), element.namespace());
		markup("<", name.qualified(), "");
		this.open.push(name);
		this.scope.enter();
		this.inStartTag = true;
		List<XmlAttribute> attributes = element.attributes();
		for (XmlAttribute attribute : attributes) {
			String prefix = attribute.declaredPrefix();
			if (prefix != null && !this.truncated) {
				namespace(prefix, attribute.value());
			}
		}
		for (XmlAttribute attribute : attributes) {
			if (attribute.declaredPrefix() == null && !this.truncated) {
				attribute(XmlName.of(attribute.qualifiedName(), attribute.namespace()), attribute.value());
			}
		}
	}

	private void namespace(String prefix, String namespace) {
		// If an xmlns attribute contradicts the element's own namespace, write the
		// element's, because that is the one the application sees.
		XmlName element = this.open.getFirst();
		String own = prefix.equals(element.prefix()) ? element.namespace() : null;
		String effective = (own != null && !own.isEmpty()) ? own : namespace;
		if (this.scope.declare(prefix, effective)) {
			pair(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, effective);
		}
	}

	private void attribute(XmlName name, String value) {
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

	private void endElement() {
		if (this.inStartTag) {
			endStartTag("/>");
		}
		else {
			markup("</", this.open.getFirst().qualified(), ">");
		}
		this.open.pop();
		this.scope.leave();
	}

	private void comment(String text) {
		markup("<!--", head(text).replace("-->", "- ->"), "-->");
	}

	/**
	 * Stands in for content that cannot be read without harm to the message.
	 */
	private void placeholder(String what) {
		String reason = what + " not shown";
		this.reasons.add(reason);
		comment(" soaptrace: " + reason + " ");
	}

	private BodyText toBodyText() {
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
