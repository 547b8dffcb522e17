/**
 * Auto-configuration. The names of these classes are supported, for excluding and
 * ordering.
 */
@NullMarked
package dev.soaptrace.autoconfigure;

import org.jspecify.annotations.NullMarked;
