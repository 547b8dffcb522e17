/**
 * Instrumentation of a template that was made by hand.
 */
@NullMarked
package dev.soaptrace.client;

import org.jspecify.annotations.NullMarked;
