package dev.soaptrace.internal.payload;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * How a field or a failure rule has fared since the start, in exchanges.
 *
 * @param name its name
 * @param kind which of the two it is
 * @param selectors those of a field, or the rule's {@code when}
 * @param searched those that it applied to
 * @param found those in which a selector named something
 * @param matched those in which that was a value, or a refusal
 * @param reasonFound those refusals that had what {@code reason} names, if it is set
 */
public record RuleUsage(String name, Kind kind, List<String> selectors, long searched, long found, long matched,
		@Nullable Long reasonFound) {

	static RuleUsage of(String name, Kind kind, Places places, Uses uses, boolean hasReason) {
		// The last stage first, so that no figure exceeds the one before it.
		long explained = uses.at(Uses.Stage.EXPLAINED);
		long matched = uses.at(Uses.Stage.MATCHED);
		long found = uses.at(Uses.Stage.FOUND);
		return new RuleUsage(name, kind, places.entries(), uses.at(Uses.Stage.SEARCHED), found, matched,
				hasReason ? explained : null);
	}

	/**
	 * A kind of rule.
	 */
	public enum Kind {

		/** One of {@code soaptrace.payload.fields}. */
		FIELD,

		/** One of {@code soaptrace.payload.failures}. */
		FAILURE

	}

}
