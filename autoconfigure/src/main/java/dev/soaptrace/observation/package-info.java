/**
 * The observations {@code soap.client.requests} and {@code soap.server.requests}, and how
 * to change their names and tags.
 */
@NullMarked
package dev.soaptrace.observation;

import org.jspecify.annotations.NullMarked;
