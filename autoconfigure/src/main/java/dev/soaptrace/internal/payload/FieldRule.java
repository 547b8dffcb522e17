package dev.soaptrace.internal.payload;

import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.Value;
import org.jspecify.annotations.Nullable;

/**
 * One of {@code soaptrace.payload.fields}, checked.
 *
 * @param name its name
 * @param places where it may stand
 */
record FieldRule(String name, Places places) {

	/**
	 * Its first value that is not blank.
	 */
	@Nullable Value firstIn(Reading message) {
		for (Match match : this.places.in(message)) {
			if (match.hasValue() && !match.value().text().isEmpty()) {
				return match.value();
			}
		}
		return null;
	}

}
