/**
 * The life of an exchange, from its start to the listeners, the same on both sides.
 */
@NullMarked
package dev.soaptrace.internal.recording;

import org.jspecify.annotations.NullMarked;
