/**
 * Turns an exchange into an observation, and that into a span.
 */
@NullMarked
package dev.soaptrace.internal.observation;

import org.jspecify.annotations.NullMarked;
