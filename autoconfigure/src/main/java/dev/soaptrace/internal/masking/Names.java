package dev.soaptrace.internal.masking;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import org.jspecify.annotations.Nullable;

/**
 * Classifies names, and caches the answers so that a known name costs no allocation.
 * <p>
 * Threads share the cache without a lock. A {@link Name} is immutable, so the worst that
 * a race or a flood of made-up names can do is to have a name classified again.
 */
final class Names {

	private static final int SLOTS = 4096;

	private static final int LONGEST_CACHED = 128;

	private final @Nullable Name[] cache = new Name[SLOTS];

	private final Map<String, Integer> configured = new HashMap<>();

	Names(List<Selector> elements, List<Selector> attributes, List<String> headers, List<String> keys) {
		elements.forEach((element) -> configure(element.localName(), Name.SELECTED | Name.SECRET_KEY));
		attributes.forEach((attribute) -> configure(attribute.localName(), Name.SELECTED));
		headers.forEach((header) -> configure(header, Name.HEADER));
		keys.forEach((key) -> configure(key, Name.SECRET_KEY));
	}

	private void configure(String name, int traits) {
		this.configured.merge(name.toLowerCase(Locale.ROOT), traits, (left, right) -> left | right);
	}

	Name of(String name) {
		return at(name, 0, name.length(), name.hashCode());
	}

	Name at(String text, int start, int end) {
		int hash = 0;
		for (int i = start; i < end; i++) {
			hash = 31 * hash + text.charAt(i);
		}
		return at(text, start, end, hash);
	}

	Name at(String text, int start, int end, int hash) {
		// Each name has two slots, so that two common names with one hash can both stay.
		int slot = (hash ^ (hash >>> 12)) & (SLOTS - 1);
		Name first = this.cache[slot];
		if (first != null && first.isAt(text, start, end)) {
			return first;
		}
		Name second = this.cache[slot ^ 1];
		if (second != null && second.isAt(text, start, end)) {
			return second;
		}
		Name name = classify(text.substring(start, end));
		if (end - start <= LONGEST_CACHED) {
			if (first != null) {
				this.cache[slot ^ 1] = first;
			}
			this.cache[slot] = name;
		}
		return name;
	}

	private Name classify(String text) {
		int colon = text.lastIndexOf(':');
		String prefix = text.substring(0, Math.max(colon, 0));
		String local = text.substring(colon + 1);
		if (text.equals("xmlns") || prefix.equals("xmlns")) {
			return new Name(text, prefix, local, Name.XMLNS);
		}
		int lastSegment = configured(local.substring(local.lastIndexOf('.') + 1)) & Name.SECRET_KEY;
		return new Name(text, prefix, local,
				BuiltInNames.traits(local) | configured(text) | configured(local) | lastSegment);
	}

	private int configured(String name) {
		return this.configured.getOrDefault(name.toLowerCase(Locale.ROOT), 0);
	}

}
