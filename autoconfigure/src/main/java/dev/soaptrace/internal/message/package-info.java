/**
 * Reads and writes the parts of a message that matter here, on SAAJ and Axiom.
 */
@NullMarked
package dev.soaptrace.internal.message;

import org.jspecify.annotations.NullMarked;
