/**
 * What the calls of CXF and Metro share, both of which stream their messages.
 */
@NullMarked
package dev.soaptrace.internal.jaxws.streams;

import org.jspecify.annotations.NullMarked;
