package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.List;

import dev.soaptrace.internal.masking.names.Names;
import dev.soaptrace.internal.masking.reading.TreeReader;
import dev.soaptrace.internal.xml.XmlNode;
import dev.soaptrace.internal.xml.XmlTest;

/**
 * Most replies are no refusal, and lack the very name that a failure rule looks for. To
 * see that costs half of reading them.
 */
final class Glance implements XmlTest {

	private final List<String> sought = new ArrayList<>();

	private int elements;

	private Glance(List<FailureRule> rules) {
		for (FailureRule rule : rules) {
			rule.when.addLastNamesTo(this.sought);
		}
	}

	/**
	 * Whether a message has no such name, no escaped XML and no part that cannot be read.
	 */
	static boolean rulesOut(List<FailureRule> rules, XmlNode root) {
		try {
			return root.passes(new Glance(rules));
		}
		catch (RuntimeException ex) {
			// The reader meets this too, and says what it means.
			return false;
		}
	}

	@Override
	public boolean element(String qualifiedName) {
		return ++this.elements <= TreeReader.MAX_ELEMENTS && isNotSought(qualifiedName);
	}

	@Override
	public boolean attribute(String qualifiedName, String value) {
		return isNotSought(qualifiedName);
	}

	@Override
	public boolean text(String text) {
		return !TreeReader.startsLikeXml(text);
	}

	private boolean isNotSought(String qualifiedName) {
		return !this.sought.contains(Names.of(qualifiedName).lowerCase());
	}

}
