/**
 * Keeps our own failures away from calls, and secrets out of exceptions.
 */
@NullMarked
package dev.soaptrace.internal.failure;

import org.jspecify.annotations.NullMarked;
