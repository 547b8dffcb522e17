/**
 * Code of the application that runs on every SOAP call.
 */
@NullMarked
package dev.soaptrace.inspection;

import org.jspecify.annotations.NullMarked;
