package dev.soaptrace.internal.settings;

import java.util.List;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * One of {@code soaptrace.payload.failures}.
 *
 * @param when Element or attribute that tells. Alone, it must be present and not blank.
 * @param is Values that mean a failure.
 * @param isNot Values that mean none, where any other does.
 * @param reason Element or attribute that holds the reason. By default that of 'when'.
 * @param operations Operations that the rule applies to, by default all. A '*' matches
 * any characters.
 */
public record FailureProperties(@Nullable String when, @DefaultValue List<String> is, @DefaultValue List<String> isNot,
		@Nullable String reason, @DefaultValue List<String> operations) {

}
