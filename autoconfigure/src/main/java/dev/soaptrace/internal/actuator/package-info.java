/**
 * The actuator endpoints.
 */
@NullMarked
package dev.soaptrace.internal.actuator;

import org.jspecify.annotations.NullMarked;
