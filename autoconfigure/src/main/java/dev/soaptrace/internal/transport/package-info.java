/**
 * What differs between transports: their headers, and the streams that pass through them.
 */
@NullMarked
package dev.soaptrace.internal.transport;

import org.jspecify.annotations.NullMarked;
