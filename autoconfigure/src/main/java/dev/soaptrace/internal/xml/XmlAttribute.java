package dev.soaptrace.internal.xml;

import org.jspecify.annotations.Nullable;

/**
 * An attribute, or a namespace declaration.
 *
 * @param qualifiedName its name with any prefix
 * @param namespace its namespace, an empty string for none, or {@code null} if that is
 * not known
 * @param value its value
 */
public record XmlAttribute(String qualifiedName, @Nullable String namespace, String value) {

	public String localName() {
		return this.qualifiedName.substring(this.qualifiedName.lastIndexOf(':') + 1);
	}

	/**
	 * The prefix that it declares, which is empty for the default namespace.
	 */
	@Nullable String declaredPrefix() {
		if (this.qualifiedName.startsWith("xmlns:")) {
			return localName();
		}
		return this.qualifiedName.equals("xmlns") ? "" : null;
	}

}
