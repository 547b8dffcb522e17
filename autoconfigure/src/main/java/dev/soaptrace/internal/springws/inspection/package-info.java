/**
 * Runs the inspectors of a call, on either side.
 */
@NullMarked
package dev.soaptrace.internal.springws.inspection;

import org.jspecify.annotations.NullMarked;
