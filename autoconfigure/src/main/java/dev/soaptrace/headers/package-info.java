/**
 * Headers for the calls that the application makes, and fields of the calls that it
 * serves.
 */
@NullMarked
package dev.soaptrace.headers;

import org.jspecify.annotations.NullMarked;
