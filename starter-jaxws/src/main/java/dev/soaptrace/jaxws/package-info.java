/**
 * The auto-configuration for JAX-WS.
 */
@NullMarked
package dev.soaptrace.jaxws;

import org.jspecify.annotations.NullMarked;
