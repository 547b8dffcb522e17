/**
 * An order service and an inventory service in one application. Neither has a line of
 * tracing code: see {@code application.yml}.
 */
@NullMarked
package dev.soaptrace.sample;

import org.jspecify.annotations.NullMarked;
