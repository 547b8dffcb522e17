/**
 * Finds business keys and refusals in a payload, without changing the message.
 */
@NullMarked
package dev.soaptrace.internal.payload;

import org.jspecify.annotations.NullMarked;
