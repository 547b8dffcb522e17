package dev.soaptrace.internal.payload;

import java.util.List;

import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

/**
 * A quick check that no selector can match in a DOM. Most replies match no failure rule,
 * and building their whole {@link Outline} would be wasted work.
 */
final class Glance {

	private Glance() {
	}

	/**
	 * Whether there is no element of any of these names, and no escaped XML.
	 */
	static boolean findsNone(Node root, List<String> names) {
		int elements = 0;
		for (Node node = root; node != null; node = next(node, root)) {
			if (node.getNodeType() == Node.ELEMENT_NODE) {
				if (++elements > Outline.MAX_ELEMENTS || hasAny(node.getLocalName(), names)) {
					return false;
				}
			}
			else if (node.getNodeValue() != null && Part.startsLikeXml(node.getNodeValue())) {
				return false;
			}
		}
		return true;
	}

	private static boolean hasAny(@Nullable String name, List<String> names) {
		for (int i = 0; name != null && i < names.size(); i++) {
			if (name.equalsIgnoreCase(names.get(i))) {
				return true;
			}
		}
		return name == null;
	}

	private static @Nullable Node next(Node node, Node root) {
		Node next = node.getFirstChild();
		for (Node at = node; next == null && at != root; at = at.getParentNode()) {
			next = at.getNextSibling();
		}
		return next;
	}

}
