/**
 * Runs the application's inspectors.
 */
@NullMarked
package dev.soaptrace.internal.inspection;

import org.jspecify.annotations.NullMarked;
