package dev.soaptrace.internal.masking.deciding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;
import org.jspecify.annotations.Nullable;

/**
 * An element or attribute as a property names it: a name, perhaps with a namespace and
 * parents.
 *
 * @param steps the outermost parent first
 * @param attribute whether the last step is an attribute
 * @param lastName the name of that step
 */
public record Selector(List<Step> steps, boolean attribute, String lastName) {

	private static final String NAME = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_.-]*";

	/** A prefix means nothing outside its message, so it stands for any namespace. */
	private static final Pattern STEP = Pattern.compile("(@)?(?:\\{([^{}]*)}|" + NAME + ":)?(" + NAME + ")(/|$)");

	/**
	 * Reads an entry of a property.
	 * @param attribute whether the last step is an attribute even without {@code @}
	 * @return all that it may mean: {@code Customer.Name} is a legal name, and as likely
	 * a path
	 */
	public static List<Selector> parse(String entry, boolean attribute) {
		String text = entry.strip().replaceFirst("^\\.?//", "");
		List<Step> steps = new ArrayList<>();
		boolean marked = false;
		Matcher matcher = STEP.matcher(text);
		for (int at = 0; at < text.length() || steps.isEmpty(); at = matcher.end()) {
			if (marked || text.endsWith("/") || !matcher.region(at, text.length()).lookingAt()) {
				throw new IllegalArgumentException(
						"Expected name, {namespace}name, Parent/name or Parent/@attribute, with one in each entry. "
								+ "A parent is the direct one. Wildcards, conditions and a leading slash are not supported.");
			}
			marked = matcher.group(1) != null;
			steps.add(new Step(matcher.group(2), matcher.group(3).toLowerCase(Locale.ROOT)));
		}
		List<Step> dotted = steps.stream().flatMap(Step::splitAtDots).toList();
		boolean isAttribute = attribute || marked;
		return Stream.of(List.copyOf(steps), dotted)
			.distinct()
			.map((path) -> new Selector(path, isAttribute, path.get(path.size() - 1).name()))
			.toList();
	}

	/**
	 * Whether it could name an element or attribute, by that alone.
	 */
	boolean endsIn(Value value) {
		return lastName().equals(value.name().lowerCase())
				&& value.kind() == (this.attribute ? ValueKind.ATTRIBUTE : ValueKind.ELEMENT);
	}

	/**
	 * Whether it names an element or attribute.
	 * @param inDoubt the answer where that hangs on a namespace that is not known
	 */
	public boolean matches(Value value, boolean inDoubt) {
		return endsIn(value) && matches(value, this.steps.size() - 1, inDoubt);
	}

	/**
	 * A parent that is the target of a reference also stands where that reference does.
	 * Its id is no part of its content.
	 */
	private boolean matches(Value value, int step, boolean inDoubt) {
		if (!this.steps.get(step).matches(value, inDoubt)) {
			return false;
		}
		Value parent = value.parent();
		if (step == 0 || parent == null) {
			return step == 0;
		}
		boolean isId = value.kind() == ValueKind.ATTRIBUTE && value.name().local().equals("id");
		return matches(parent, step - 1, inDoubt)
				|| (!isId && parent.referrers().anyMatch((referrer) -> matches(referrer, step - 1, inDoubt)));
	}

	/**
	 * One name of a path.
	 *
	 * @param namespace its namespace, or {@code null} for any
	 * @param name its local name, in lower case
	 */
	public record Step(@Nullable String namespace, String name) {

		boolean matches(Value value, boolean inDoubt) {
			return this.name.equals(value.name().lowerCase()) && (this.namespace == null
					|| ((value.namespace() != null) ? this.namespace.equals(value.namespace()) : inDoubt));
		}

		Stream<Step> splitAtDots() {
			return Arrays.stream(this.name.split("\\.+")).map((part) -> new Step(this.namespace, part));
		}

	}

}
