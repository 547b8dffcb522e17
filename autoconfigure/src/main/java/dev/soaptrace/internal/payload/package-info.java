/**
 * Finds fields and refusals among the values that masking reads from a message, so that
 * each is judged where it stands.
 */
@NullMarked
package dev.soaptrace.internal.payload;

import org.jspecify.annotations.NullMarked;
