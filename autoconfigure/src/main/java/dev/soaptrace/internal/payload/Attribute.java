package dev.soaptrace.internal.payload;

/**
 * An attribute of a {@link Part}.
 *
 * @param namespace its namespace, or an empty string
 * @param name its local name
 * @param value its value
 */
record Attribute(String namespace, String name, String value) {

}
