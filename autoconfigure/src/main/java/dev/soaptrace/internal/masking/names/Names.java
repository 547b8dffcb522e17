package dev.soaptrace.internal.masking.names;

import java.util.Locale;

import org.jspecify.annotations.Nullable;

/**
 * Caches names with their traits, so that a known name costs no allocation.
 * <p>
 * Threads share the cache without a lock. A {@link Name} is immutable, so the worst that
 * a race or a flood of made-up names can do is to have a name classified again.
 */
public final class Names {

	private static final int SLOTS = 16_384;

	private static final int LONGEST_CACHED = 128;

	/** How some tracers spell a hyphen in the name of a JMS property. */
	public static final String JMS_HYPHEN = "__dash__";

	private static final @Nullable Name[] cache = new Name[SLOTS];

	private Names() {
	}

	public static Name of(String name) {
		// A parser interns its names as we do, so no characters have to be compared.
		Name first = cache[slotOf(name.hashCode())];
		return (first != null && first.text().equals(name)) ? first : at(name, 0, name.length(), name.hashCode());
	}

	public static Name at(String text, int start, int end) {
		int hash = 0;
		for (int i = start; i < end; i++) {
			hash = 31 * hash + text.charAt(i);
		}
		return at(text, start, end, hash);
	}

	/**
	 * The same, for a reader that has worked out the {@linkplain String#hashCode() hash}
	 * on its way.
	 */
	public static Name at(String text, int start, int end, int hash) {
		// Each name has two slots, so that two common names with one hash can both stay.
		int slot = slotOf(hash);
		Name first = cache[slot];
		if (first != null && first.isAt(text, start, end)) {
			return first;
		}
		Name second = cache[slot ^ 1];
		if (second != null && second.isAt(text, start, end)) {
			return second;
		}
		if (end - start > LONGEST_CACHED) {
			return classify(text.substring(start, end));
		}
		Name name = classify(text.substring(start, end).intern());
		if (first != null) {
			cache[slot ^ 1] = first;
		}
		cache[slot] = name;
		return name;
	}

	private static int slotOf(int hash) {
		return (hash ^ (hash >>> 12)) & (SLOTS - 1);
	}

	private static Name classify(String text) {
		int colon = text.lastIndexOf(':');
		String prefix = text.substring(0, Math.max(colon, 0));
		String local = text.substring(colon + 1);
		// It is the end of a name that counts most, and the work must stay bounded.
		int traits = (text.equals("xmlns") || prefix.equals("xmlns")) ? Trait.XMLNS.bit() : Vocabulary
			.traitsOf(local.substring(Math.max(0, local.length() - LONGEST_CACHED)).replace(JMS_HYPHEN, "-"));
		traits |= local.equals(prefix.isEmpty() ? "href" : "ref") ? Trait.REFERENCE.bit() : 0;
		return new Name(text, prefix, local, local.toLowerCase(Locale.ROOT), traits);
	}

}
