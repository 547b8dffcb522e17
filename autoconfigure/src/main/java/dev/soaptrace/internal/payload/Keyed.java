package dev.soaptrace.internal.payload;

import java.util.List;
import java.util.function.Function;

import javax.xml.XMLConstants;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;
import org.jspecify.annotations.Nullable;

/**
 * Picks the one value of a key. Masking gives a key to all that may be its value, because
 * to hide too much does no harm.
 */
final class Keyed {

	private Keyed() {
	}

	/**
	 * What holds the content of a value that a key may name.
	 * @return {@code null} if there is none, or another value is the one of that key
	 */
	static @Nullable Value contentOf(Value value, String name) {
		boolean byKey = !value.name().lowerCase().equals(name);
		// The target of a reference is reached through that.
		if (Members.isNull(value) || value.referrers().findAny().isPresent() || (byKey && isADeclaration(value))
				|| hasARival(value)) {
			return null;
		}
		Value content = value.content();
		return (content != null && content.kind() == ValueKind.ELEMENT && byKey)
				? unwrapped(content, value.name().is(Trait.HOLDS_VALUE)) : content;
	}

	static boolean isNamedInFull(Value value, String name) {
		return value.name().lowerCase().equals(name)
				|| value.keys().stream().anyMatch((key) -> key.lowerCase().equals(name));
	}

	/**
	 * Whether an element only has a name, as in a schema or a list of columns. One with
	 * its value in an attribute is found by that.
	 */
	private static boolean isADeclaration(Value value) {
		boolean isEmpty = !value.hasElements() && (value.length() == 0 || value.sample().isEmpty())
				&& value.equals(value.content());
		return value.kind() == ValueKind.ELEMENT && (XMLConstants.W3C_XML_SCHEMA_NS_URI.equals(value.namespace())
				|| (isEmpty && !value.isNamedLikeAValue()));
	}

	/**
	 * A {@code value} counts before a {@code text} beside it.
	 */
	private static boolean hasARival(Value value) {
		return !value.keys().isEmpty() && value.name().is(Trait.MAY_HOLD_VALUE)
				&& (hasAValue(value, Value::next) || hasAValue(value, Value::previous));
	}

	private static boolean hasAValue(Value member, Function<Value, @Nullable Value> step) {
		Value other = step.apply(member);
		for (int i = 0; other != null && i < Value.NEIGHBOURS; i++) {
			if (other.name().is(Trait.HOLDS_VALUE) && other.keys().containsAll(member.keys())) {
				return true;
			}
			other = step.apply(other);
		}
		return false;
	}

	/**
	 * The value may be in a child such as {@code Value}, or in one that gives its type.
	 */
	private static Value unwrapped(Value element, boolean isTheValue) {
		List<Value> inside = element.isContainer() ? Elements.below(element).limit(Value.NEIGHBOURS).toList()
				: List.of();
		List<Value> values = inside.stream()
			.filter((child) -> !child.isContainer()
					&& (isTheValue || (child.isNamedLikeAValue() && child.key() == Name.NONE)))
			.toList();
		return (values.size() == 1 && (inside.size() == 1 || !isTheValue)) ? values.get(0) : element;
	}

}
