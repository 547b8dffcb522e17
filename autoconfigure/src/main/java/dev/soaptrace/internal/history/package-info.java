/**
 * What is kept in memory about finished exchanges.
 */
@NullMarked
package dev.soaptrace.internal.history;

import org.jspecify.annotations.NullMarked;
