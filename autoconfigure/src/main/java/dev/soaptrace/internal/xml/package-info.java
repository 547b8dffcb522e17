/**
 * One read-only view of XML, whichever tree holds it, and the one writer of that view.
 */
@NullMarked
package dev.soaptrace.internal.xml;

import org.jspecify.annotations.NullMarked;
