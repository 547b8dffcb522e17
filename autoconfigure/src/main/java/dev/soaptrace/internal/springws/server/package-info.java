/**
 * Finds dispatchers and receivers, and hooks into them.
 */
@NullMarked
package dev.soaptrace.internal.springws.server;

import org.jspecify.annotations.NullMarked;
