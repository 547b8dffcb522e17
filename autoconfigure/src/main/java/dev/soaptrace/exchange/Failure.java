package dev.soaptrace.exchange;

import org.jspecify.annotations.Nullable;

/**
 * What went wrong in an exchange.
 *
 * @param type the class name of the exception, or a plain name such as
 * {@code ReplyTimeout} where nothing was thrown
 * @param message the description
 */
public record Failure(String type, @Nullable String message) {
}
