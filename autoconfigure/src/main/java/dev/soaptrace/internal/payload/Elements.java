package dev.soaptrace.internal.payload;

import java.util.Objects;
import java.util.stream.Stream;

import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;
import org.jspecify.annotations.Nullable;

/**
 * Goes among the elements of a reading, past its attributes and the values in its texts.
 * The elements of escaped XML count as children of the element that holds it. Within
 * JSON, its members count as elements.
 */
final class Elements {

	private Elements() {
	}

	static @Nullable Value firstIn(Value parent) {
		return from(parent.firstChild(), parent);
	}

	private static @Nullable Value from(@Nullable Value first, Value parent) {
		ValueKind kind = (parent.kind() == ValueKind.MEMBER) ? ValueKind.MEMBER : ValueKind.ELEMENT;
		Value value = first;
		while (value != null && (value.kind() != kind || !value.isReadable())) {
			value = value.next();
		}
		return value;
	}

	/**
	 * All elements in one, in document order.
	 */
	static Stream<Value> below(Value root) {
		if (root.kind() == ValueKind.MEMBER && !root.hasElements()) {
			return Members.objectsIn(root).flatMap(Elements::below);
		}
		return Stream.iterate(firstIn(root), Objects::nonNull, (element) -> following(element, root));
	}

	private static @Nullable Value following(Value element, Value root) {
		Value next = firstIn(element);
		for (Value at = element; next == null && !at.equals(root); at = parentOf(at)) {
			next = from(at.next(), parentOf(at));
		}
		return next;
	}

	static Value parentOf(Value value) {
		return Objects.requireNonNull(value.parent());
	}

}
