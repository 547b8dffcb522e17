package dev.soaptrace.internal.payload;

import org.jspecify.annotations.Nullable;

/**
 * A place that a selector names.
 *
 * @param element the element
 * @param attribute its attribute, if that is what is named
 */
record Match(Part element, @Nullable Attribute attribute) {

	String value() {
		return ((this.attribute != null) ? this.attribute.value() : this.element.text()).strip();
	}

}
