package dev.soaptrace.internal.masking.deciding;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;

import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.Passage;
import dev.soaptrace.internal.masking.reading.Range;
import dev.soaptrace.internal.masking.reading.WorkLimitException;
import dev.soaptrace.masking.MaskingRule;

/**
 * Applies the application's patterns and value rules to the values of one input.
 */
final class ApplicationPatterns {

	private static final int READS_PER_INPUT = 1_000_000;

	private static final int READS_PER_CHARACTER = 100;

	private final Policy policy;

	private final MeteredValue value = new MeteredValue();

	private final List<Matcher> matchers = new ArrayList<>();

	private boolean failed;

	ApplicationPatterns(Policy policy) {
		this.policy = policy;
		policy.patterns().forEach((pattern) -> this.matchers.add(pattern.matcher("")));
	}

	void search(Passage passage, Findings findings) {
		int start = Markup.skipSpace(passage.source(), passage.start(), passage.end());
		Range text = passage.range(start, passage.layer().isCutAt(passage.end()) ? passage.end()
				: Markup.trimEnd(passage.source(), start, passage.end()));
		if (start == text.end()) {
			return;
		}
		for (int i = 0; i < this.matchers.size(); i++) {
			try {
				match(this.matchers.get(i), text, findings);
			}
			catch (WorkLimitException | StackOverflowError ex) {
				this.policy.failures().report("soaptrace.masking.patterns[" + i + "]", ex);
				findings.withhold(text, Doubt.PATTERN_FAILED);
			}
		}
		for (MaskingRule bean : this.policy.valueBeans()) {
			if (text.isCut()) {
				// A rule cannot be expected to recognise half of what it looks for.
				findings.withhold(text, Doubt.CUT);
			}
			else if (!this.failed) {
				ask(bean, text, findings);
			}
		}
	}

	private void match(Matcher matcher, Range text, Findings findings) {
		this.value.show(text.layer().text(), text.start(), text.end());
		matcher.reset(this.value);
		while (matcher.find()) {
			findings.hide(new Range(text.layer(), text.start() + matcher.start(), text.start() + matcher.end()));
		}
		if (text.isCut()) {
			findings.withhold(new Range(text.layer(), text.start() + unfinishedMatch(matcher), text.end()), Doubt.CUT);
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

	private void ask(MaskingRule bean, Range text, Findings findings) {
		String before = text.layer().text().substring(text.start(), text.end());
		String after;
		try {
			after = Objects.requireNonNull(bean.maskValue(before));
		}
		catch (Throwable ex) {
			this.failed = true;
			this.policy.failures().report("Masking rule " + bean.getClass().getName(), ex);
			findings.withhold(findings.reading.root().range(), Doubt.FAILED);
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
		findings.replace(new Range(text.layer(), text.start() + head, text.end() - tail),
				after.substring(head, after.length() - tail));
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
