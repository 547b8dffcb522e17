package dev.soaptrace.internal.payload;

import java.util.Comparator;

import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;

/**
 * A place that a selector names.
 *
 * @param place the element or member of JSON that it names, or whose attribute it names
 * @param value that attribute, that place, or the element that holds its content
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
	 * Whether it can hold a value, as an element with only children cannot.
	 */
	boolean hasValue() {
		return hasValue(this.value);
	}

	static boolean hasValue(Value value) {
		if (value.kind() == ValueKind.MEMBER) {
			return value.isClosed() && !Members.holdsObjects(value);
		}
		if (!value.isParsed()) {
			return value.kind() == ValueKind.ATTRIBUTE || (!value.hasElements() && value.isClosed() && value.isSound());
		}
		return !value.isContainer() && value.isClosed() && !(value.holdsXml() && Elements.firstIn(value) != null);
	}

	boolean hasText() {
		return hasText(this.value);
	}

	/**
	 * Whether it has a value that is not blank.
	 */
	static boolean hasText(Value value) {
		return hasValue(value)
				&& ((value.kind() == ValueKind.MEMBER) ? !Members.textsOf(value).isEmpty() : !value.text().isEmpty());
	}

}
