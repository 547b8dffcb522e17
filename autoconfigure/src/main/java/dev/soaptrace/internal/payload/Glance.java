package dev.soaptrace.internal.payload;

import java.util.List;

import dev.soaptrace.internal.masking.names.Names;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.TreeReader;
import dev.soaptrace.internal.xml.XmlNode;
import dev.soaptrace.internal.xml.XmlTest;

/**
 * Most replies are no refusal, and lack the very name that a failure rule looks for. To
 * see that costs half of reading them.
 */
final class Glance implements XmlTest {

	private final List<String> sought;

	private int elements;

	private Glance(List<String> sought) {
		this.sought = sought;
	}

	/**
	 * Whether a message has no such name or key, no escaped XML or JSON, and no part that
	 * cannot be read.
	 */
	static boolean rulesOut(List<String> sought, XmlNode root) {
		try {
			return root.passes(new Glance(sought));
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
		return isNotSought(qualifiedName) && text(value);
	}

	@Override
	public boolean text(String text) {
		int end = Markup.trimEnd(text, 0, text.length());
		for (int i = 0; i < this.sought.size(); i++) {
			String key = this.sought.get(i);
			if (text.regionMatches(true, end - key.length(), key, 0, key.length())) {
				return false;
			}
		}
		return !TreeReader.startsLikeXml(text) && !TreeReader.mayHoldJson(text);
	}

	private boolean isNotSought(String qualifiedName) {
		return !this.sought.contains(Names.of(qualifiedName).lowerCase());
	}

}
