/**
 * Proxies that can be cast to the class of their target.
 */
@NullMarked
package dev.soaptrace.internal.proxy;

import org.jspecify.annotations.NullMarked;
