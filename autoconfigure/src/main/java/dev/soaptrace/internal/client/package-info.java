/**
 * The client's channel and inspector, and how they get onto templates.
 */
@NullMarked
package dev.soaptrace.internal.client;

import org.jspecify.annotations.NullMarked;
