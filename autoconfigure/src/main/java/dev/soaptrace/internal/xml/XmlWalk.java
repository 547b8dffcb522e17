package dev.soaptrace.internal.xml;

import java.util.Objects;

/**
 * Goes through an element in document order, without recursion. It reads nothing ahead,
 * so a parser that reads on demand gets no further than the walk.
 */
public final class XmlWalk {

	private final XmlNode root;

	private XmlNode node;

	private boolean leaving;

	public XmlWalk(XmlNode root) {
		this.root = root;
		this.node = root;
	}

	public XmlNode node() {
		return this.node;
	}

	/**
	 * Whether it is at the end of an element, and so meets that for the second time.
	 */
	public boolean isLeaving() {
		return this.leaving;
	}

	/**
	 * Goes from the start of an element to its end.
	 */
	public void skipContent() {
		this.leaving = true;
	}

	/**
	 * Takes a step.
	 * @return {@code false} if it was at the end of the root
	 */
	public boolean advance() {
		if (!this.leaving && this.node.kind() == XmlNode.Kind.ELEMENT) {
			XmlNode child = this.node.firstChild();
			this.leaving = child == null;
			this.node = (child != null) ? child : this.node;
			return true;
		}
		if (this.node == this.root) {
			return false;
		}
		XmlNode next = this.node.nextSibling();
		this.leaving = next == null;
		this.node = (next != null) ? next : Objects.requireNonNull(this.node.parent());
		return true;
	}

}
