/**
 * What differs between transports, and the streams that copy a message's bytes.
 */
@NullMarked
package dev.soaptrace.internal.springws.transport;

import org.jspecify.annotations.NullMarked;
