/**
 * What a SOAP message says, read through the view that its stack supplies.
 */
@NullMarked
package dev.soaptrace.internal.message;

import org.jspecify.annotations.NullMarked;
