/**
 * The one search through the application's beans. It reads fields, and calls no getter.
 */
@NullMarked
package dev.soaptrace.internal.attach.beans;

import org.jspecify.annotations.NullMarked;
