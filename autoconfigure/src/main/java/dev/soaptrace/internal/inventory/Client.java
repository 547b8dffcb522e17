package dev.soaptrace.internal.inventory;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * What an application makes calls with.
 *
 * @param name its bean, or the field that holds it
 * @param uri its default URI, unmasked
 * @param senders the classes of its senders
 * @param problem why it is not fully instrumented, if it is not
 */
public record Client(String name, @Nullable String uri, List<String> senders, @Nullable String problem) {

}
