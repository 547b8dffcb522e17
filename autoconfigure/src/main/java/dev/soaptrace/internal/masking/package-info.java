/**
 * Removes secrets from bodies, headers, addresses and error texts before they are
 * recorded. Not public API.
 */
@NullMarked
package dev.soaptrace.internal.masking;

import org.jspecify.annotations.NullMarked;
