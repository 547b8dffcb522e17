/**
 * Bounded copies of message bodies, and their conversion to text. Nothing here is masked
 * yet.
 */
@NullMarked
package dev.soaptrace.internal.capture;

import org.jspecify.annotations.NullMarked;
