/**
 * Finds out what the application serves, from its mappings and its contracts.
 */
@NullMarked
package dev.soaptrace.internal.springws.endpoints;

import org.jspecify.annotations.NullMarked;
