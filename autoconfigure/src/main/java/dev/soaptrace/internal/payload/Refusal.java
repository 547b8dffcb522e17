package dev.soaptrace.internal.payload;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.Value;
import org.jspecify.annotations.Nullable;

/**
 * The place at which a reply says no. In the reply to a batch, it tells what belongs to
 * the refused item.
 */
final class Refusal {

	final Match match;

	private final Reading reply;

	private final Lineage lineage;

	/** The places that say yes or no. */
	private final List<Match> answers;

	private final Predicate<Match> saysNo;

	private Refusal(Match match, List<Match> answers, Predicate<Match> saysNo, Reading reply) {
		this.match = match;
		this.answers = answers;
		this.saysNo = saysNo;
		this.reply = reply;
		this.lineage = lineageOf(match);
	}

	/**
	 * The first of some answers that says no.
	 */
	static @Nullable Refusal among(List<Match> answers, Predicate<Match> saysNo, Reading reply) {
		for (Match answer : answers) {
			if (saysNo.test(answer)) {
				return new Refusal(answer, answers, saysNo, reply);
			}
		}
		return null;
	}

	private Lineage lineageOf(Match other) {
		return Lineage.of(other, this.reply);
	}

	private int sharedWith(Match other) {
		return this.lineage.sharedWith(lineageOf(other));
	}

	List<Match> answers() {
		return this.answers;
	}

	/**
	 * The refusal of one item, if this one is about the whole batch.
	 * @param reason the reason that was found for this one
	 */
	Refusal ofAnItem(@Nullable Match reason) {
		Predicate<Match> isBelow = (other) -> lineageOf(other).depth() > this.lineage.depth()
				&& sharedWith(other) >= this.lineage.depth() - 1;
		Refusal item = among(this.answers.stream().filter(isBelow).toList(), this.saysNo, this.reply);
		if (item == null && this.answers.size() == 1 && reason != null && isBelow.test(reason)) {
			return new Refusal(reason, List.of(reason), reason::equals, this.reply);
		}
		return (item != null) ? item : this;
	}

	/**
	 * The candidate nearest to it, unless that is of an item that was accepted.
	 * @param mayLead whether in a flat list candidates may come before their answers
	 */
	@Nullable Match nearest(List<Match> candidates, boolean mayLead) {
		Match before = null;
		Match after = null;
		for (int i = 0; i < candidates.size() && after == null; i++) {
			if (lineageOf(candidates.get(i)).compareTo(this.lineage) >= 0) {
				after = candidates.get(i);
			}
			else {
				before = candidates.get(i);
			}
		}
		Match nearest = (after != null) ? after : before;
		if (before != null && after != null) {
			int closer = sharedWith(before) - sharedWith(after);
			boolean lead = mayLead && lineageOf(candidates.get(0)).compareTo(lineageOf(this.answers.get(0))) < 0;
			nearest = (closer > 0 || (closer == 0 && lead)) ? before : after;
		}
		return (nearest != null && !isOfAnAcceptedItem(nearest)) ? nearest : null;
	}

	private boolean isOfAnAcceptedItem(Match candidate) {
		Lineage other = lineageOf(candidate);
		int shared = this.lineage.sharedWith(other);
		return shared < other.depth() && this.answers.stream()
			.anyMatch((answer) -> lineageOf(answer).sharedWith(other) > shared && accepts(answer));
	}

	private boolean accepts(Match answer) {
		return answer.hasValue() && !this.saysNo.test(answer);
	}

	/**
	 * Whether a candidate is in another item of the same list.
	 */
	boolean isBeside(Match candidate) {
		Lineage other = lineageOf(candidate);
		int shared = this.lineage.sharedWith(other);
		return this.lineage.isItem(shared) && shared < other.depth()
				&& this.lineage.steps().get(shared).name().equals(other.steps().get(shared).name());
	}

	/**
	 * Whether a candidate is plainly part of the refused item, and not merely the least
	 * far away: it stands directly in an element around the refusal, or both are in one
	 * item of a list. One answer for several candidates is about none of them in
	 * particular.
	 */
	boolean sharesItsItemWith(Match candidate, List<Match> candidates) {
		int shared = sharedWith(candidate);
		if (this.answers.size() == 1
				&& candidates.stream().anyMatch((rival) -> !rival.equals(candidate) && sharedWith(rival) == shared)) {
			return false;
		}
		return shared >= lineageOf(candidate).depth() - 1 || this.lineage.hasATwin(shared - 1);
	}

	/**
	 * Its place in a reply that has an answer or an element for each item, also for those
	 * that it accepts.
	 */
	@Nullable Position position() {
		if (this.answers.stream().anyMatch(this::accepts)) {
			return new Position(this.answers.indexOf(this.match), this.answers.size());
		}
		for (int step = this.lineage.depth() - 2; step > 0; step--) {
			if (this.lineage.isItem(step)) {
				Value item = this.lineage.steps().get(step);
				int earlier = twins(item, Value::previous);
				return new Position(earlier, earlier + 1 + twins(item, Value::next));
			}
		}
		return null;
	}

	private static int twins(Value item, Function<Value, @Nullable Value> step) {
		int count = 0;
		for (Value other = step.apply(item); other != null; other = step.apply(other)) {
			count += other.name().equals(item.name()) ? 1 : 0;
		}
		return count;
	}

	/**
	 * A place in a list.
	 *
	 * @param index its index
	 * @param items the length of the list
	 */
	record Position(int index, int items) {

	}

}
