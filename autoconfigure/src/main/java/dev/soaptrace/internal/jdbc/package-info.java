/**
 * The history in a database. Only {@code JdbcHistory} is known outside, and it is loaded
 * only where it is chosen.
 */
@NullMarked
package dev.soaptrace.internal.jdbc;

import org.jspecify.annotations.NullMarked;
