package dev.soaptrace.internal.payload;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.FailureProperties;

/**
 * The entries of {@code is} or {@code is-not}: values, ranges and patterns.
 */
final class ExpectedValues {

	private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d{1,30}");

	private static final Pattern RANGE = Pattern.compile("([+-]?\\d{1,30})\\s*(\\.\\.|-)\\s*([+-]?\\d{1,30})");

	/** A comparison, or a range that is open, not of whole numbers or oddly written. */
	private static final Pattern MEANT_AS_A_RANGE = Pattern.compile(
			"(?:[<>]=?|[≤≥])\\s*[+-]?\\d[\\d.]*|[\\d\\s.+*-]*\\d\\s*\\.\\.[\\d\\s.+*-]*|[*\\s]*\\.\\.+\\s*[+-]?\\d+|\\d+\\s*(?:[–…]|\\sto\\s)\\s*\\d+");

	/** A regular expression, SQL's or a shell's wildcard, 4xx, or a negation. */
	private static final Pattern MEANT_AS_A_PATTERN = Pattern.compile(
			"\\.[*+]|^\\^|\\$$|\\\\[dws]|\\[\\w-\\w]|\\w\\|\\w|[a-z]%$|^%\\w|^\\w{1,4}\\?+$|\\w\\.\\.\\w|^\\d+xx+$|^!=?\\s*\\w|^\\d+\\+$");

	private final Set<String> values = new HashSet<>();

	private final List<Between> ranges = new ArrayList<>(0);

	/** The parts between the stars of each. */
	private final List<String[]> patterns = new ArrayList<>(0);

	ExpectedValues(String property, List<String> entries, Consumer<String> warnings) {
		for (String entry : entries) {
			String text = entry.strip().toLowerCase(Locale.ROOT);
			this.values.add(FailureProperties.comparable(text));
			Matcher range = RANGE.matcher(text);
			if (range.matches()) {
				addRange(property, range, warnings);
				continue;
			}
			BadPropertyException.check(!MEANT_AS_A_RANGE.matcher(text).matches(), property,
					"write a range with two whole numbers, such as 2000..3999, in place of '" + entry + "'");
			if (text.contains("*")) {
				this.patterns.add(text.split("\\*", -1));
			}
			if (text.matches("[\\[\"'].*[]\"']|\\[[^]]*|[^\\[]*]")) {
				warnings.accept(property + " has '" + entry
						+ "', whose brackets or quotes are part of the value. Outside YAML, write a list as A,B.");
			}
			else if (MEANT_AS_A_PATTERN.matcher(text).find()) {
				warnings.accept(property + " has '" + entry + "', in which only a * is a wildcard. "
						+ "Write a pattern like \"E*\", a range like 2000..3999, and several values as a list.");
			}
		}
	}

	private void addRange(String property, Matcher range, Consumer<String> warnings) {
		String first = range.group(1);
		String last = range.group(3);
		Between between = new Between(new BigDecimal(first), new BigDecimal(last));
		if (range.group(2).equals("..")) {
			BadPropertyException.check(between.has(between.first()), property,
					"write the smaller number first, as in " + last + ".." + first);
			this.ranges.add(between);
		}
		// With a hyphen it may be a code, such as 100-2001.
		else if (first.length() == last.length() && !first.startsWith("0")) {
			this.ranges.add(between);
		}
		else if (between.has(between.first())) {
			warnings.accept(property + " takes '" + range.group() + "' for a text. Write " + first + ".." + last
					+ " for a range.");
		}
	}

	boolean isEmpty() {
		return this.values.isEmpty();
	}

	boolean contain(String value) {
		String comparable = FailureProperties.comparable(value);
		if (this.values.contains(comparable)) {
			return true;
		}
		if (!this.ranges.isEmpty() && WHOLE_NUMBER.matcher(comparable).matches()) {
			BigDecimal number = new BigDecimal(comparable);
			if (this.ranges.stream().anyMatch((range) -> range.has(number))) {
				return true;
			}
		}
		return !this.patterns.isEmpty()
				&& this.patterns.stream().anyMatch((parts) -> fits(value.toLowerCase(Locale.ROOT), parts));
	}

	/** Spring's matcher backtracks, and a partner chooses the text. */
	private static boolean fits(String text, String[] parts) {
		int at = text.startsWith(parts[0]) ? parts[0].length() : -1;
		for (int i = 1; i < parts.length - 1 && at >= 0; i++) {
			at = text.indexOf(parts[i], at);
			at += (at >= 0) ? parts[i].length() : 0;
		}
		String last = parts[parts.length - 1];
		return at >= 0 && at + last.length() <= text.length() && text.endsWith(last);
	}

	private record Between(BigDecimal first, BigDecimal last) {

		boolean has(BigDecimal number) {
			return this.first.compareTo(number) <= 0 && number.compareTo(this.last) <= 0;
		}

	}

}
