/**
 * What is bound to the current thread: header scopes and the fields of the request being
 * served.
 */
@NullMarked
package dev.soaptrace.internal.scope;

import org.jspecify.annotations.NullMarked;
