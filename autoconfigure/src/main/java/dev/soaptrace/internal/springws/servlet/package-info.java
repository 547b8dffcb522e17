/**
 * Begins a served call in a filter, and hooks into the servlet behind it.
 */
@NullMarked
package dev.soaptrace.internal.springws.servlet;

import org.jspecify.annotations.NullMarked;
