/**
 * Which of the applications in a JVM a port or an endpoint works for.
 */
@NullMarked
package dev.soaptrace.internal.jaxws.owners;

import org.jspecify.annotations.NullMarked;
