package dev.soaptrace.internal.payload;

/**
 * An attribute of a {@link Part}.
 *
 * @param namespace its namespace, or an empty string
 * @param name its local name
 * @param value its value
 */
record Attribute(String namespace, String name, String value) {

	/**
	 * Whether it only says how its element is written, as {@code xsi:type} does.
	 */
	boolean isOfTheEncoding() {
		return this.namespace.endsWith("XMLSchema-instance")
				|| this.namespace.startsWith("http://schemas.xmlsoap.org/soap/")
				|| this.namespace.startsWith("http://www.w3.org/2003/05/soap-");
	}

}
