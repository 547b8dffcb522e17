package dev.soaptrace.internal.payload;

import java.util.Comparator;

import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;

/**
 * A place that a selector names.
 *
 * @param place the element that it names, or whose attribute it names
 * @param value that attribute, that element, or the one that it refers to
 */
record Match(Value place, Value value) {

	/**
	 * Escaped XML is read level by level, so there the numbers of values are out of
	 * order.
	 */
	static final Comparator<Value> DOCUMENT_ORDER = (left, right) -> (left.isParsed() || right.isParsed())
			? Integer.compare(left.index(), right.index())
			: Integer.compare(left.layer().inputEnd(left.start()), right.layer().inputEnd(right.start()));

	/**
	 * The element that has the value, as its content or as an attribute.
	 */
	Value element() {
		return (this.value.kind() == ValueKind.ATTRIBUTE) ? this.place : this.value;
	}

	/**
	 * Whether it can hold a value, as an element with only children cannot.
	 */
	boolean hasValue() {
		return hasValue(this.value);
	}

	static boolean hasValue(Value value) {
		if (!value.isParsed()) {
			return value.kind() == ValueKind.ATTRIBUTE || (!value.hasElements() && value.isClosed() && value.isSound());
		}
		return !value.isContainer() && value.isClosed() && !(value.holdsXml() && Elements.firstIn(value) != null);
	}

}
