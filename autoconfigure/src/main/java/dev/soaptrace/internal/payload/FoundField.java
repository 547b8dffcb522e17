package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import dev.soaptrace.internal.masking.reading.Value;
import org.jspecify.annotations.Nullable;

/**
 * The values that one message has for a field, each once and in their order. They can be
 * had only once they are masked.
 */
final class FoundField {

	/** The most among which a refusal's reason or position can tell the refused one. */
	private static final int MAX_VALUES = 1000;

	final FieldRule rule;

	final Rank rank;

	/** Whether the nearest value is plainly of the refused item. */
	final boolean nearestIsSure;

	final FoundTexts texts;

	/** For each place, the index of its value, or -1. */
	private final int[] indexes;

	/** That of the value nearest to a refusal, or -1. */
	private int nearest = -1;

	FoundField(FieldRule rule, Places.Matches matches, @Nullable Refusal refusal) {
		this.rule = rule;
		this.rank = matches.rank();
		List<Match> all = matches.all();
		List<Match> candidates = (refusal != null) ? all.stream().filter(Match::hasText).toList() : List.of();
		Match near = (refusal != null) ? refusal.nearest(candidates, true) : null;
		near = (refusal != null && near != null && !refusal.isBeside(near)) ? near : null;
		this.nearestIsSure = refusal != null && near != null && refusal.sharesItsItemWith(near, candidates);
		this.indexes = new int[all.size()];
		List<Value> values = new ArrayList<>(1);
		Map<String, Integer> known = new HashMap<>(2);
		for (int i = 0; i < all.size(); i++) {
			Match match = all.get(i);
			String text = match.hasText() ? match.value().text() : "";
			if (!text.isEmpty() && (values.size() < MAX_VALUES || match == near)
					&& known.putIfAbsent(text, values.size()) == null) {
				values.add(match.value());
			}
			this.indexes[i] = known.getOrDefault(text, -1);
			this.nearest = (match == near) ? this.indexes[i] : this.nearest;
		}
		this.texts = new FoundTexts(values);
	}

	@Nullable String nearest() {
		return this.texts.maskedAt(this.nearest);
	}

	/**
	 * The value of one of several items, if it has as many places or values.
	 */
	@Nullable String at(Refusal.Position position) {
		if (this.indexes.length == position.items()) {
			return this.texts.maskedAt(this.indexes[position.index()]);
		}
		List<String> all = this.texts.masked();
		return (all.size() == position.items()) ? all.get(position.index()) : null;
	}

}
