package dev.soaptrace.internal.masking.deciding;

import dev.soaptrace.internal.masking.reading.InputKind;
import org.jspecify.annotations.Nullable;

/**
 * Short texts in which no rule has found anything. Every call has the same few addresses,
 * actions and content types, and to search each again would cost as much as a small body.
 * <p>
 * Threads share it without a lock. An entry is immutable, so the worst that a race or a
 * flood of texts can do is to have one searched again.
 */
public final class CleanTexts {

	private static final int SLOTS = 512;

	private static final int LONGEST = 256;

	/**
	 * Each has the kind, the length of the name, the name and the text. One string is
	 * quicker to reach than an object with two.
	 */
	private final @Nullable String[] entries = new String[SLOTS];

	boolean contains(InputKind kind, String name, String text) {
		String entry = (text.length() <= LONGEST) ? this.entries[slotOf(name, text)] : null;
		return entry != null && entry.length() == 2 + name.length() + text.length() && entry.charAt(0) == kind.ordinal()
				&& entry.charAt(1) == name.length() && entry.startsWith(name, 2) && entry.endsWith(text);
	}

	void add(InputKind kind, String name, String text) {
		if (name.length() + text.length() <= LONGEST) {
			this.entries[slotOf(name, text)] = "" + (char) kind.ordinal() + (char) name.length() + name + text;
		}
	}

	private static int slotOf(String name, String text) {
		return (name.hashCode() ^ text.hashCode()) & (SLOTS - 1);
	}

}
