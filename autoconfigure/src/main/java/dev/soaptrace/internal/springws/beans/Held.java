package dev.soaptrace.internal.springws.beans;

/**
 * An object that a bean is or holds.
 *
 * @param <T> its type
 * @param object the object
 * @param path the name of its bean, and of the fields that lead to it
 * @param depth how many fields those are
 */
public record Held<T>(T object, String path, int depth) {
}
