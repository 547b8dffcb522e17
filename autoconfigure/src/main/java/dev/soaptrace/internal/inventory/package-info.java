/**
 * What each SOAP stack has found in the application, for the start-up line and the
 * report.
 */
@NullMarked
package dev.soaptrace.internal.inventory;

import org.jspecify.annotations.NullMarked;
