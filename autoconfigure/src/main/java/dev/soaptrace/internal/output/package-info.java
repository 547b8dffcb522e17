/**
 * The JSON shape of an exchange, the log and the file.
 */
@NullMarked
package dev.soaptrace.internal.output;

import org.jspecify.annotations.NullMarked;
