/**
 * The record of a finished SOAP exchange, and the ways to receive and store it.
 */
@NullMarked
package dev.soaptrace.exchange;

import org.jspecify.annotations.NullMarked;
