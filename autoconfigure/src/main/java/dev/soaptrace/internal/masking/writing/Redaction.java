package dev.soaptrace.internal.masking.writing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

import dev.soaptrace.internal.masking.deciding.Finding;
import dev.soaptrace.internal.masking.reading.Layer;

/**
 * Writes an input with its findings replaced. All else stays as it was, escaping
 * included.
 */
public final class Redaction {

	private static final Comparator<Finding> OUTERMOST_FIRST = (left, right) -> (left.start() != right.start())
			? Integer.compare(left.start(), right.start()) : Integer.compare(right.end(), left.end());

	private Redaction() {
	}

	/**
	 * Writes the input, or a part of it that has lost its escaping. A finding that
	 * reaches into that part is replaced whole.
	 */
	public static String of(Layer layer, List<Finding> findings) {
		String text = layer.text();
		if (findings.isEmpty() || text.isEmpty()) {
			return text;
		}
		List<String> parts = new ArrayList<>(2 * findings.size() + 1);
		int at = 0;
		int next = 0;
		sort(findings);
		while (next < findings.size()) {
			Finding finding = findings.get(next++);
			while (next < findings.size() && joins(finding, findings.get(next))) {
				finding = union(finding, findings.get(next++));
			}
			if (finding.end() > layer.inputStart(0) && finding.start() < layer.inputEnd(text.length())) {
				// A substring is copied in bulk, which a StringBuilder does not do for a
				// range.
				parts.add(text.substring(at, Math.max(at, layer.charactersBefore(finding.start()))));
				parts.add(finding.replacement());
				at = layer.charactersBefore(finding.end());
			}
		}
		parts.add(text.substring(at));
		return String.join("", parts);
	}

	/**
	 * The rules go through an input from its start, so most findings are in order.
	 */
	private static void sort(List<Finding> findings) {
		for (int i = 1; i < findings.size(); i++) {
			if (OUTERMOST_FIRST.compare(findings.get(i - 1), findings.get(i)) > 0) {
				findings.sort(OUTERMOST_FIRST);
				return;
			}
		}
	}

	private static boolean joins(Finding last, Finding next) {
		return next.start() < last.end() || (next.start() == last.end() && masks(next) && masks(last));
	}

	private static boolean masks(Finding finding) {
		return Finding.MASK.equals(finding.replacement());
	}

	/**
	 * Merges two findings that overlap or touch, normally into one mask. A rule's own
	 * replacement text is dropped, because it may contain what the other finding hides.
	 */
	private static Finding union(Finding first, Finding next) {
		if (next.end() <= first.end() && (first.replacement().isEmpty() || (first.start() == next.start()
				&& first.end() == next.end() && first.replacement().equals(next.replacement())))) {
			return first;
		}
		return new Finding(first.start(), Math.max(first.end(), next.end()), Finding.MASK);
	}

}
