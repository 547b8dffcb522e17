package dev.soaptrace.internal.payload;

/**
 * One of {@code soaptrace.payload.fields}, checked.
 *
 * @param name its name
 * @param places where it may stand
 * @param uses how it has fared
 */
record FieldRule(String name, Places places, Uses uses) {

}
