/**
 * The messages of a call while they pass, and the settings of what is kept of them.
 */
@NullMarked
package dev.soaptrace.internal.recording;

import org.jspecify.annotations.NullMarked;
