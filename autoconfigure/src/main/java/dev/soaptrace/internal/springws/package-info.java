/**
 * All that knows Spring WS. It turns what it sees into the events of a call.
 */
@NullMarked
package dev.soaptrace.internal.springws;

import org.jspecify.annotations.NullMarked;
