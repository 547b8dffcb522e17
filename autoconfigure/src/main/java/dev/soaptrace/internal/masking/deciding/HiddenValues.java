package dev.soaptrace.internal.masking.deciding;

import java.util.HashSet;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.Range;
import dev.soaptrace.internal.masking.reading.Reading;
import org.jspecify.annotations.Nullable;

/**
 * The values that strict mode hides in one exchange, to find them again in a reason.
 * Unlike {@link Secrets} they are thousands, and few texts are searched. No match is
 * excused as a coincidence, and letter case does not count.
 */
final class HiddenValues {

	private static final int MAX_VALUES = 200_000;

	private static final int MAX_CHARACTERS = 4 << 20;

	/** Anything shorter turns up inside words by chance. */
	private static final int SHORTEST_INSIDE_WORD = 6;

	/** Anything shorter does so inside codes such as E10 too. */
	private static final int SHORTEST_INSIDE_CODE = 3;

	/** Each value, or as much of a long one as a repetition has to have. */
	private final Set<String> anchors = new HashSet<>();

	/** For the low bits of a first character, a bit for each length of an anchor. */
	private final int[] lengths = new int[128];

	private final NavigableSet<String> longValues = new TreeSet<>();

	private int longest;

	private long characters;

	/**
	 * Adds a value.
	 * @return whether there was room for it
	 */
	boolean add(String value) {
		if (value.chars().noneMatch((c) -> c > 127 || Character.isLetterOrDigit(c))) {
			return true;
		}
		String folded = fold(value.strip());
		String anchor = Secret.anchorOf(folded);
		if (anchor.isEmpty()) {
			return true;
		}
		this.anchors.add(anchor);
		this.lengths[anchor.charAt(0) & 127] |= 1 << anchor.length();
		if (anchor.length() == Secret.ANCHOR_LENGTH && this.longValues.add(folded)) {
			this.characters += folded.length();
			this.longest = Math.max(this.longest, folded.length());
		}
		return this.anchors.size() + this.longValues.size() <= MAX_VALUES && this.characters <= MAX_CHARACTERS;
	}

	void remove(String value) {
		String folded = fold(value.strip());
		String anchor = Secret.anchorOf(folded);
		this.longValues.remove(folded);
		String next = this.longValues.ceiling(anchor);
		if (anchor.length() < Secret.ANCHOR_LENGTH || next == null || !next.startsWith(anchor)) {
			this.anchors.remove(anchor);
		}
	}

	/** Keeps each character in its place. */
	private static String fold(String text) {
		char[] folded = text.toCharArray();
		for (int i = 0; i < folded.length; i++) {
			folded[i] = (folded[i] <= ' ') ? ' ' : Character.toLowerCase(Character.toUpperCase(folded[i]));
		}
		return new String(folded);
	}

	/**
	 * Hides every repetition in a range.
	 */
	void hideIn(Range range, Findings findings) {
		String text = fold(range.layer().text().substring(range.start(), range.end()));
		int hiddenUntil = 0;
		for (int at = 0; at < text.length(); at++) {
			// One that lies within the last needs no look.
			at = Math.max(at, hiddenUntil - Secret.ANCHOR_LENGTH);
			int end = endOfRepetition(text, at, findings.reading);
			if (end > Math.max(at, hiddenUntil)) {
				findings.hide(new Range(range.layer(), range.start() + at, range.start() + end));
				hiddenUntil = end;
			}
		}
		if (range.isCut()) {
			// Any value may have begun in the last characters.
			findings.withhold(new Range(range.layer(), Math.max(range.start(), range.end() - Secret.ANCHOR_LENGTH + 1),
					range.end()), Doubt.CUT);
		}
	}

	/** Where the longest one ends that begins at an index, or that index. */
	private int endOfRepetition(String text, int start, Reading reading) {
		int lengths = (start < text.length()) ? this.lengths[text.charAt(start) & 127] : 0;
		for (int end = Math.min(text.length(), start + Secret.ANCHOR_LENGTH); end > start; end--) {
			int length = end - start;
			if ((lengths & (1 << length)) != 0 && this.anchors.contains(text.substring(start, end))
					&& !goesOn(text, start, length) && !goesOn(text, end, length)) {
				return (length < Secret.ANCHOR_LENGTH) ? end : start + lengthOfLongOne(text, start, reading);
			}
		}
		return start;
	}

	/** In order, the value that shares most with a text stands next to it. */
	private int lengthOfLongOne(String text, int start, Reading reading) {
		String rest = text.substring(start, Math.min(text.length(), start + this.longest));
		reading.spend(1 + rest.length() / 64);
		return Math.max(sharedLength(rest, this.longValues.floor(rest)),
				sharedLength(rest, this.longValues.ceiling(rest)));
	}

	private static int sharedLength(String text, @Nullable String value) {
		int length = 0;
		while (value != null && length < Math.min(text.length(), value.length())
				&& text.charAt(length) == value.charAt(length)) {
			length++;
		}
		return length;
	}

	/**
	 * Whether a word or number goes on across an edge of a short value.
	 */
	private static boolean goesOn(String text, int edge, int length) {
		char before = Markup.peek(text, edge - 1);
		char after = Markup.peek(text, edge);
		return length < SHORTEST_INSIDE_WORD && isOfAWord(before) && isOfAWord(after)
				&& (length < SHORTEST_INSIDE_CODE || Character.isDigit(before) == Character.isDigit(after));
	}

	/** From Thai on, most scripts put no space between words. */
	private static boolean isOfAWord(char c) {
		return Character.isLetterOrDigit(c) && (c < 0x0E00 || (c >= 0x1E00 && c < 0x2000));
	}

}
