/**
 * The hooks in Apache CXF.
 */
@NullMarked
package dev.soaptrace.internal.jaxws.cxf;

import org.jspecify.annotations.NullMarked;
