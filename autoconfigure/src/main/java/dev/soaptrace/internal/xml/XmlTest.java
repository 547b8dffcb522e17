package dev.soaptrace.internal.xml;

/**
 * A question to all the names and texts in an element. See {@link XmlNode#passes}.
 */
public interface XmlTest {

	/** No element passes that has more levels than this. */
	int MAX_DEPTH = 64;

	boolean element(String qualifiedName);

	/**
	 * Is asked about namespace declarations too.
	 */
	boolean attribute(String qualifiedName, String value);

	boolean text(String text);

}
