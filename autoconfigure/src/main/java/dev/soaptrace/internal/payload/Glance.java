package dev.soaptrace.internal.payload;

import java.util.List;

import dev.soaptrace.internal.masking.reading.TreeReader;
import dev.soaptrace.internal.xml.XmlNode;
import dev.soaptrace.internal.xml.XmlWalk;

/**
 * Most replies are no refusal, and lack the very name that a failure rule looks for. To
 * see that costs half of reading them.
 */
final class Glance {

	private Glance() {
	}

	/**
	 * Whether a message has no such name, no escaped XML and no part that cannot be read.
	 */
	static boolean rulesOut(List<FailureRule> rules, XmlNode root) {
		XmlWalk walk = new XmlWalk(root);
		int elements = 0;
		try {
			do {
				XmlNode node = walk.node();
				if (node.kind() != XmlNode.Kind.ELEMENT) {
					if (node.kind() == XmlNode.Kind.STREAMED || TreeReader.startsLikeXml(node.value())) {
						return false;
					}
				}
				else if (!walk.isLeaving() && (++elements > TreeReader.MAX_ELEMENTS || mayMatch(rules, node))) {
					return false;
				}
			}
			while (walk.advance());
			return true;
		}
		catch (RuntimeException ex) {
			// The reader meets this too, and says what it means.
			return false;
		}
	}

	private static boolean mayMatch(List<FailureRule> rules, XmlNode element) {
		for (int i = 0; i < rules.size(); i++) {
			if (rules.get(i).when.mayBeAt(element)) {
				return true;
			}
		}
		return false;
	}

}
