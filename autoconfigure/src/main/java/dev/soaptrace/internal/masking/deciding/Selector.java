package dev.soaptrace.internal.masking.deciding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.soaptrace.internal.masking.names.Name;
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

	private static final Pattern STEP = Pattern.compile("(@)?(?:\\{([^{}]*)}|(" + NAME + "):)?(" + NAME + ")(/|$)");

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
			steps.add(new Step(matcher.group(2), matcher.group(3), matcher.group(4).toLowerCase(Locale.ROOT)));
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
	 * Whether it begins at the SOAP headers.
	 */
	public boolean beginsWithHeader() {
		int first = this.steps.get(0).name().equals("envelope") ? 1 : 0;
		return this.steps.size() > first + 1 && this.steps.get(first).name().equals("header");
	}

	/**
	 * How well the prefix of an attribute fits, to choose among those of one local name.
	 * More is better.
	 */
	public int fitOf(Value attribute) {
		String wanted = Objects.requireNonNullElse(this.steps.get(this.steps.size() - 1).prefix(), "");
		String prefix = attribute.name().prefix();
		return wanted.equals(prefix) ? 2 : (wanted.isEmpty() == prefix.isEmpty()) ? 1 : 0;
	}

	/**
	 * Whether it names a value.
	 */
	public boolean matches(Value value, Matching matching) {
		boolean ends = endsIn(value) || (matching == Matching.KEYS_TOO && !this.attribute
				&& this.steps.get(this.steps.size() - 1).isKeyOf(value));
		return ends && matches(value, this.steps.size() - 1, matching);
	}

	/**
	 * A parent that is the target of a reference also stands where that reference does.
	 * Its id is no part of its content.
	 */
	private boolean matches(Value value, int step, Matching matching) {
		boolean byKey = matching == Matching.KEYS_TOO && this.steps.get(step).isKeyOf(value);
		if (!byKey && !this.steps.get(step).matches(value, matching == Matching.IN_DOUBT)) {
			return false;
		}
		Value parent = value.holder();
		if (step == 0 || parent == null) {
			return step == 0;
		}
		boolean isId = value.kind() == ValueKind.ATTRIBUTE && value.name().local().equals("id");
		// The element around a key and its value need not be named.
		Value aroundThePair = (byKey && !value.keys().isEmpty() && value.isNamedLikeAValue()) ? parent.holder() : null;
		return matches(parent, step - 1, matching)
				|| (aroundThePair != null && matches(aroundThePair, step - 1, matching))
				|| (!isId && parent.referrers().anyMatch((referrer) -> matches(referrer, step - 1, matching)));
	}

	/**
	 * What counts as a match.
	 */
	public enum Matching {

		/** An element or attribute that is certainly the named one. */
		CERTAIN,

		/** Also one whose namespace or prefix leaves that open. */
		IN_DOUBT,

		/** A certain one, the value of a pair by its key, and a member of JSON. */
		KEYS_TOO

	}

	/**
	 * One name of a path.
	 *
	 * @param namespace its namespace, or {@code null} for any
	 * @param prefix its prefix. That means nothing outside its message, so it stands for
	 * any namespace, except for the customary {@code xsi}
	 * @param name its local name, in lower case
	 */
	public record Step(@Nullable String namespace, @Nullable String prefix, String name) {

		boolean matches(Value value, boolean inDoubt) {
			if (!this.name.equals(value.name().lowerCase())) {
				return false;
			}
			if (this.namespace == null) {
				return inDoubt || !"xsi".equals(this.prefix) || value.mayBeOfTheSchemaInstance();
			}
			return (value.namespace() != null) ? this.namespace.equals(value.namespace()) : inDoubt;
		}

		boolean isKeyOf(Value value) {
			return this.namespace == null && ((value.isJsonMember() && isKey(value.name()))
					|| (!value.keys().isEmpty() && value.keys().stream().anyMatch(this::isKey)));
		}

		/** A key such as {@code order.id} is a path too. */
		private boolean isKey(Name key) {
			return this.name.equals(key.lowerCase()) || this.name.equals(key.lastPart());
		}

		Stream<Step> splitAtDots() {
			return Arrays.stream(this.name.split("\\.+")).map((part) -> new Step(this.namespace, this.prefix, part));
		}

	}

}
