package dev.soaptrace.internal.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * One of {@code soaptrace.payload.failures}.
 *
 * @param when Element or attribute of a reply that signals a failure. Without 'is' or
 * 'is-not', the reply is a failure if it is present and not blank.
 * @param is Values of the 'when' element or attribute that mean a failure. An entry may
 * be a range such as 2000..3999, or have a '*' for any characters.
 * @param isNot Values of the 'when' element or attribute that mean success. Any other
 * value means a failure.
 * @param reason Element or attribute that holds the reason for the failure. By default
 * the one that 'when' names.
 * @param operations Operations that the rule applies to, by default all. A '*' matches
 * any characters.
 */
public record FailureProperties(@Nullable String when, @DefaultValue List<String> is, @DefaultValue List<String> isNot,
		@Nullable String reason, @DefaultValue List<String> operations) {

	private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,30}(\\.\\d{1,30})?");

	/**
	 * A value in the form in which it is compared. YAML hands over an unquoted {@code 00}
	 * as 0, and {@code No} as false.
	 */
	public static String comparable(String value) {
		String text = value.strip().toLowerCase(Locale.ROOT);
		return switch (text) {
			case "yes", "on" -> "true";
			case "no", "off" -> "false";
			default ->
				NUMBER.matcher(text).matches() ? new BigDecimal(text).stripTrailingZeros().toPlainString() : text;
		};
	}

}
