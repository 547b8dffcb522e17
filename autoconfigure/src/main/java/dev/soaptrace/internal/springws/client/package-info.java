/**
 * Finds templates, and hooks into their senders, connections, factories and interceptors.
 */
@NullMarked
package dev.soaptrace.internal.springws.client;

import org.jspecify.annotations.NullMarked;
