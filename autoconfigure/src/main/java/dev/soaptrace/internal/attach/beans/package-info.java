/**
 * The one search through the application's beans. It reads fields, and runs no code of
 * the application.
 */
@NullMarked
package dev.soaptrace.internal.attach.beans;

import org.jspecify.annotations.NullMarked;
