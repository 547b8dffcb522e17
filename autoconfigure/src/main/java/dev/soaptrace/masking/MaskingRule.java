package dev.soaptrace.masking;

import java.util.List;

import javax.xml.namespace.QName;

/**
 * A bean that masks more than the built-in rules and the {@code soaptrace.masking}
 * properties do. It cannot reveal what they mask.
 * <p>
 * A rule runs on the threads of the SOAP calls, before anything is recorded, so it has to
 * be thread-safe and quick. If it throws, the whole body or value is withheld and the
 * call goes on.
 */
public interface MaskingRule {

	/**
	 * Decide whether all the content of an element is masked.
	 * @param path the open elements, the root first and the element in question last: a
	 * read-only view that is valid only during this call
	 * @return whether to mask the element
	 */
	default boolean masksElement(List<QName> path) {
		return false;
	}

	/**
	 * Decide whether the value of an attribute is masked.
	 * @param element the element that carries the attribute
	 * @param attribute the attribute, never a namespace declaration
	 * @return whether to mask the value
	 */
	default boolean masksAttribute(QName element, QName attribute) {
		return false;
	}

	/**
	 * Decide whether the values of a transport header are masked.
	 * @param name the name, in the letter case in which it was sent
	 * @return whether to mask the values
	 */
	default boolean masksHeader(String name) {
		return false;
	}

	/**
	 * Mask a value by its content. Called for text, attribute and header values, fault
	 * reasons, exception messages and URLs, with character references resolved.
	 * @param value the value, in which other rules may have masked parts
	 * @return the text to record in its place, or the value itself
	 */
	default String maskValue(String value) {
		return value;
	}

}
