package dev.soaptrace.internal.masking.deciding;

import java.util.List;
import java.util.function.IntPredicate;

/**
 * The few characters in a row at which a {@link Finder} takes a closer look.
 *
 * @param characters a test for each, which no character beyond ASCII passes
 */
record Cue(List<IntPredicate> characters) {

	static final IntPredicate DIGIT = (c) -> Shapes.isDigit((char) c);

	static Cue of(IntPredicate... characters) {
		return new Cue(List.of(characters));
	}

	static Cue of(String text) {
		return new Cue(text.chars().<IntPredicate>mapToObj((wanted) -> (c) -> c == wanted).toList());
	}

	static Cue inAnyCase(String text) {
		return new Cue(text.chars()
			.<IntPredicate>mapToObj((wanted) -> (c) -> Character.toLowerCase(c) == Character.toLowerCase(wanted))
			.toList());
	}

}
