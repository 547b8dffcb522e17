/**
 * Shows SAAJ, Axiom and plain XML messages to the core, and writes headers and faults
 * into them.
 */
@NullMarked
package dev.soaptrace.internal.springws.message;

import org.jspecify.annotations.NullMarked;
