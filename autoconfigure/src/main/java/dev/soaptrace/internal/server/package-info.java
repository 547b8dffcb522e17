/**
 * The server's channel and inspector, and how they get around dispatchers.
 */
@NullMarked
package dev.soaptrace.internal.server;

import org.jspecify.annotations.NullMarked;
