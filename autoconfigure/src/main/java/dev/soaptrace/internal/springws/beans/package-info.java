/**
 * The one search through the application's beans. It reads fields, and calls no getter.
 */
@NullMarked
package dev.soaptrace.internal.springws.beans;

import org.jspecify.annotations.NullMarked;
