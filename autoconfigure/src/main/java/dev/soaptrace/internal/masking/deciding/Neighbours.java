package dev.soaptrace.internal.masking.deciding;

import java.util.function.Function;
import java.util.function.Predicate;

import dev.soaptrace.internal.masking.reading.Value;
import org.jspecify.annotations.Nullable;

/**
 * Looks at the values beside one. Only the nearest count, which keeps time linear.
 */
final class Neighbours {

	private Neighbours() {
	}

	static boolean any(Value value, Predicate<Value> test) {
		return any(value.previous(), Value::previous, test) || any(value.next(), Value::next, test);
	}

	static boolean anyChild(Value parent, Predicate<Value> test) {
		return any(parent.firstChild(), Value::next, test);
	}

	private static boolean any(@Nullable Value first, Function<Value, @Nullable Value> step, Predicate<Value> test) {
		Value value = first;
		for (int i = 0; i < Value.NEIGHBOURS && value != null; i++) {
			if (test.test(value)) {
				return true;
			}
			value = step.apply(value);
		}
		return false;
	}

}
