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

	private final @Nullable Entry[] entries = new Entry[SLOTS];

	boolean contains(InputKind kind, String name, String text) {
		Entry entry = (text.length() <= LONGEST) ? this.entries[slotOf(name, text)] : null;
		return entry != null && entry.kind() == kind && entry.name().equals(name) && entry.text().equals(text);
	}

	void add(InputKind kind, String name, String text) {
		if (name.length() + text.length() <= LONGEST) {
			this.entries[slotOf(name, text)] = new Entry(kind, name, text);
		}
	}

	private static int slotOf(String name, String text) {
		return (name.hashCode() ^ text.hashCode()) & (SLOTS - 1);
	}

	private record Entry(InputKind kind, String name, String text) {
	}

}
