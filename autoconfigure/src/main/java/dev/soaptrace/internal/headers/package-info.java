/**
 * Applies the configured destinations and fields to calls.
 */
@NullMarked
package dev.soaptrace.internal.headers;

import org.jspecify.annotations.NullMarked;
