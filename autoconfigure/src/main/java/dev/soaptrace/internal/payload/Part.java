package dev.soaptrace.internal.payload;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * An element of a message, whichever kind of tree holds it.
 */
abstract class Part {

	final @Nullable Part parent;

	final int depth;

	/** Whether it lies in the body, as opposed to a SOAP header. */
	final boolean inPayload;

	/** Its place in the {@link Outline}. */
	int index;

	Part(@Nullable Part parent, String name) {
		this.parent = parent;
		this.depth = (parent != null) ? parent.depth + 1 : 0;
		this.inPayload = (parent != null) ? parent.inPayload || (parent.depth == 1 && parent.name().equals("Body"))
				: !name.equals("Envelope");
	}

	abstract String name();

	/**
	 * Its namespace, or an empty string.
	 */
	abstract String namespace();

	/**
	 * Its own text, without that of its children.
	 */
	abstract String text();

	abstract List<Attribute> attributes();

	abstract @Nullable Part firstChild();

	abstract @Nullable Part nextSibling();

	/**
	 * Whether XML that is escaped in its text has yet to be read.
	 */
	boolean mayHoldEscapedXml() {
		return startsLikeXml(text()) && text().stripTrailing().endsWith(">");
	}

	static boolean startsLikeXml(String text) {
		int start = 0;
		while (start < text.length() && (text.charAt(start) <= ' ' || text.charAt(start) == '\uFEFF')) {
			start++;
		}
		return text.startsWith("<", start);
	}

}
