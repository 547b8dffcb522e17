/**
 * The {@code soaptrace.*} properties.
 */
@NullMarked
package dev.soaptrace.internal.settings;

import org.jspecify.annotations.NullMarked;
