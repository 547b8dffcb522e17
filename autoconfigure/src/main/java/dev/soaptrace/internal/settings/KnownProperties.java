package dev.soaptrace.internal.settings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.util.StringUtils;

/**
 * The names of our properties, to suggest in place of a wrong one.
 */
final class KnownProperties {

	static final ConfigurationPropertyName ROOT = ConfigurationPropertyName.of("soaptrace");

	/** The most letters by which a typo differs from the right name. */
	private static final int TYPO = 2;

	private static final Pattern NO_LETTER = Pattern.compile("[^a-z]+");

	private KnownProperties() {
	}

	private static Stream<String> names() {
		return namesIn("soaptrace", SoapTraceProperties.class);
	}

	private static Stream<String> namesIn(String prefix, Class<?> type) {
		return !type.isRecord() ? Stream.of(prefix)
				: Arrays.stream(type.getRecordComponents())
					.flatMap((component) -> namesIn(
							prefix + "." + DataObjectPropertyName.toDashedForm(component.getName()),
							component.getType()));
	}

	/**
	 * A name in any of its spellings, without its separators and list indexes.
	 */
	static String letters(String name) {
		return NO_LETTER.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
	}

	/**
	 * The property that an unknown name probably means: one that it is a typo for, or a
	 * masking property whose "masking" is missing or in another form, as in
	 * {@code soaptrace.mask.elements}.
	 */
	static Optional<String> meantBy(String name) {
		String letters = letters(name);
		Optional<String> typo = names().min(Comparator.comparingInt((known) -> distance(letters(known), letters)))
			.filter((known) -> distance(letters(known), letters) <= TYPO);
		return typo.or(() -> names()
			.filter((known) -> known.startsWith("soaptrace.masking.") && letters
				.matches("\\w*soaptrace(mask\\w*)?" + StringUtils.unqualify(known).replaceAll("s$", "") + "s?"))
			.findFirst());
	}

	static String below(String group) {
		return names().filter((known) -> known.startsWith(group + ".")).collect(Collectors.joining(", "));
	}

	/** Levenshtein's distance. */
	private static int distance(String left, String right) {
		int[] row = IntStream.rangeClosed(0, right.length()).toArray();
		for (int i = 0; i < left.length(); i++) {
			int diagonal = row[0]++;
			for (int j = 0; j < right.length(); j++) {
				int replaced = diagonal + ((left.charAt(i) == right.charAt(j)) ? 0 : 1);
				diagonal = row[j + 1];
				row[j + 1] = Math.min(replaced, Math.min(row[j], row[j + 1]) + 1);
			}
		}
		return row[right.length()];
	}

}
