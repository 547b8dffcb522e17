package dev.soaptrace.internal.masking;

import org.jspecify.annotations.Nullable;

/**
 * An element whose end tag is still to come. Reused for the next element at its depth.
 */
final class OpenElement {

	Name name;

	/** Null if it is not known, or if no rule asks for it. */
	@Nullable String namespace;

	int contentStart;

	/** How many namespace declarations were in scope before this element's own. */
	int outerDeclarations;

	/** Where its children start in {@link Pairs}. */
	int firstMember;

	/** Whether an attribute gives the key for the values among its children. */
	boolean keyed;

	OpenElement(Name name) {
		this.name = name;
	}

}
