package dev.soaptrace.internal.masking;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;

import dev.soaptrace.masking.MaskingRule;

/**
 * Applies the application's patterns and value rules to the values of one input.
 */
final class ContentRules {

	private static final int READS_PER_INPUT = 1_000_000;

	private static final int READS_PER_CHARACTER = 100;

	private final Pass pass;

	private final MeteredValue value = new MeteredValue();

	private final List<Matcher> matchers = new ArrayList<>();

	ContentRules(Pass pass) {
		this.pass = pass;
		pass.masker.patterns.forEach((pattern) -> this.matchers.add(pattern.matcher("")));
	}

	void apply(Layer layer, int start, int end) {
		if (start == end) {
			return;
		}
		for (int i = 0; i < this.matchers.size(); i++) {
			try {
				match(this.matchers.get(i), layer, start, end);
			}
			catch (WorkLimitException | StackOverflowError ex) {
				this.pass.masker.failures.report("soaptrace.masking.patterns[" + i + "]", ex);
				this.pass.withhold(layer, start, end, Doubt.PATTERN_FAILED);
			}
		}
		for (MaskingRule rule : this.pass.masker.valueRules) {
			if (layer.isCutAt(end)) {
				// A rule cannot be expected to recognise half of what it looks for.
				this.pass.withhold(layer, start, end, Doubt.CUT);
			}
			else if (!this.pass.hasRuleFailed()) {
				ask(rule, layer, start, end);
			}
		}
	}

	private void match(Matcher matcher, Layer layer, int start, int end) {
		this.value.show(layer.text, start, end);
		matcher.reset(this.value);
		while (matcher.find()) {
			this.pass.mask(layer, start + matcher.start(), start + matcher.end());
		}
		if (layer.isCutAt(end)) {
			this.pass.withhold(layer, start + unfinishedMatch(matcher), end, Doubt.CUT);
		}
	}

	/** Where the first match starts that more text could complete or lengthen. */
	private int unfinishedMatch(Matcher matcher) {
		int length = this.value.length();
		matcher.useTransparentBounds(true).useAnchoringBounds(false);
		for (int at = 0; at < length; at++) {
			matcher.region(at, length).lookingAt();
			if (matcher.hitEnd()) {
				return at;
			}
		}
		return length;
	}

	private void ask(MaskingRule rule, Layer layer, int start, int end) {
		String before = layer.text.substring(start, end);
		String after;
		try {
			after = Objects.requireNonNull(rule.maskValue(before));
		}
		catch (Throwable ex) {
			this.pass.ruleFailed(rule, ex);
			return;
		}
		if (after.equals(before)) {
			return;
		}
		// Only what differs is replaced, and at least one character, to have a position.
		int shared = Math.min(before.length() - 1, after.length());
		int head = 0;
		while (head < shared && before.charAt(head) == after.charAt(head)) {
			head++;
		}
		int tail = 0;
		while (head + tail < shared
				&& before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) {
			tail++;
		}
		this.pass.replace(layer, start + head, end - tail, after.substring(head, after.length() - tail));
	}

	/**
	 * A value that counts how often it is read, which is the only way to stop a regular
	 * expression that backtracks.
	 */
	private static final class MeteredValue implements CharSequence {

		private String text = "";

		private int start;

		private int end;

		private long reads = READS_PER_INPUT;

		void show(String text, int start, int end) {
			this.text = text;
			this.start = start;
			this.end = end;
			this.reads = Math.max(this.reads, 0) + (long) READS_PER_CHARACTER * (end - start);
		}

		@Override
		public char charAt(int index) {
			if (--this.reads < 0) {
				throw new WorkLimitException();
			}
			return this.text.charAt(this.start + index);
		}

		@Override
		public int length() {
			return this.end - this.start;
		}

		@Override
		public CharSequence subSequence(int from, int to) {
			return this.text.substring(this.start + from, this.start + to);
		}

		@Override
		public String toString() {
			return this.text.substring(this.start, this.end);
		}

	}

}
