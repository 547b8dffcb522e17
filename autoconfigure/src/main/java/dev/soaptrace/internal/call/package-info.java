/**
 * The life of a call on each side, whichever SOAP stack carries it.
 */
@NullMarked
package dev.soaptrace.internal.call;

import org.jspecify.annotations.NullMarked;
