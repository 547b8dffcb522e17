/**
 * The hooks in Metro.
 */
@NullMarked
package dev.soaptrace.internal.jaxws.metro;

import org.jspecify.annotations.NullMarked;
