package dev.soaptrace.internal.xml;

import org.jspecify.annotations.Nullable;

/**
 * The name of an element or attribute.
 *
 * @param prefix the prefix, or an empty string
 * @param localName the local name
 * @param namespace the namespace, an empty string for none, or {@code null} if the node
 * does not know
 */
record XmlName(String prefix, String localName, @Nullable String namespace) {

	/**
	 * Splits a name. One that was made without namespaces stays whole, and takes
	 * whichever is in scope.
	 */
	static XmlName of(String qualified, @Nullable String namespace) {
		return (namespace != null)
				? new XmlName(prefixOf(qualified), qualified.substring(qualified.indexOf(':') + 1), namespace)
				: new XmlName("", qualified, null);
	}

	static String prefixOf(String qualified) {
		return qualified.substring(0, Math.max(0, qualified.indexOf(':')));
	}

	String qualified() {
		return this.prefix.isEmpty() ? this.localName : this.prefix + ":" + this.localName;
	}

}
