/**
 * The way for an application to add its own masking rules.
 */
@NullMarked
package dev.soaptrace.masking;

import org.jspecify.annotations.NullMarked;
