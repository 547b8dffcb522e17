package dev.soaptrace.internal.masking;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * A configured element or attribute: a name, perhaps with a namespace and parents.
 *
 * @param steps the outermost parent first
 */
record Selector(List<Step> steps) {

	private static final Pattern STEP = Pattern
		.compile("(@)?(?:\\{([^{}]*)})?([\\p{L}_][\\p{L}\\p{M}\\p{N}_.-]*)(/|$)");

	static Selector parse(String text, boolean attribute) {
		List<Step> steps = new ArrayList<>();
		Matcher matcher = STEP.matcher(text);
		for (int at = 0; at < text.length(); at = matcher.end()) {
			if (!matcher.region(at, text.length()).lookingAt() || text.endsWith("/")
					|| (matcher.group(1) != null && !(attribute && matcher.end() == text.length()))) {
				throw new IllegalArgumentException("Expected name, {namespace}name or Parent/name. "
						+ "Prefixes, wildcards and a leading slash are not supported.");
			}
			steps.add(new Step(matcher.group(2), matcher.group(3)));
		}
		return new Selector(List.copyOf(steps));
	}

	String localName() {
		return this.steps.get(this.steps.size() - 1).local();
	}

	boolean hasNamespace() {
		return this.steps.stream().anyMatch((step) -> step.namespace() != null);
	}

	boolean needsContext() {
		return this.steps.size() > 1 || hasNamespace();
	}

	/**
	 * Match a name whose parents are the first {@code parents} elements of the path.
	 */
	boolean matches(Name name, @Nullable String namespace, ElementPath path, int parents) {
		int last = this.steps.size() - 1;
		if (last > parents || !this.steps.get(last).matches(name, namespace)) {
			return false;
		}
		for (int i = 0; i < last; i++) {
			OpenElement parent = path.at(parents - last + i);
			if (!this.steps.get(i).matches(parent.name, parent.namespace)) {
				return false;
			}
		}
		return true;
	}

	record Step(@Nullable String namespace, String local) {

		/** A namespace that is not known could be the one in question, so it matches. */
		boolean matches(Name name, @Nullable String actual) {
			return this.local.equalsIgnoreCase(name.local())
					&& (this.namespace == null || actual == null || this.namespace.equals(actual));
		}

	}

}
