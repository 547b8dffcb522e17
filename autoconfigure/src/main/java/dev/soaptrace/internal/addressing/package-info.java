/**
 * Matches WS-Addressing replies to the calls that wait for them.
 */
@NullMarked
package dev.soaptrace.internal.addressing;

import org.jspecify.annotations.NullMarked;
