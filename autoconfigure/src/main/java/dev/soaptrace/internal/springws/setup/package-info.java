/**
 * Brings the hooks on Spring WS together, for the wiring and the report.
 */
@NullMarked
package dev.soaptrace.internal.springws.setup;

import org.jspecify.annotations.NullMarked;
