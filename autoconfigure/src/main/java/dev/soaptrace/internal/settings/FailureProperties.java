package dev.soaptrace.internal.settings;

import java.util.List;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * One of {@code soaptrace.payload.failures}.
 *
 * @param when Element or attribute of a reply that signals a failure. Without 'is' or
 * 'is-not', the reply is a failure if it is present and not blank.
 * @param is Values of the 'when' element or attribute that mean a failure.
 * @param isNot Values of the 'when' element or attribute that mean success. Any other
 * value means a failure.
 * @param reason Element or attribute that holds the reason for the failure. By default
 * the one that 'when' names.
 * @param operations Operations that the rule applies to, by default all. A '*' matches
 * any characters.
 */
public record FailureProperties(@Nullable String when, @DefaultValue List<String> is, @DefaultValue List<String> isNot,
		@Nullable String reason, @DefaultValue List<String> operations) {

}
