package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.masking.ExchangeMasker;
import dev.soaptrace.internal.masking.deciding.Finding;
import dev.soaptrace.internal.masking.reading.TreeReader;
import dev.soaptrace.internal.masking.reading.Value;
import org.jspecify.annotations.Nullable;

/**
 * What the rules found in one message. {@link Search} fills it in.
 */
public final class Found {

	/** Nothing was searched. */
	public static final Found NOTHING = new Found(null);

	/** The fields that have a value. */
	final List<FoundField> fields = new ArrayList<>(0);

	/** How far each rule got that applied. */
	final Map<Uses, Uses.Stage> stages = new IdentityHashMap<>(2);

	/** The name of the first failure rule that matched. */
	@Nullable String refusal;

	FoundTexts reason = new FoundTexts(List.of());

	/** The texts of that reason, unmasked. */
	List<String> ownReasons = List.of();

	/** The same for every rule that matches, and every item of a batch. */
	final List<String> allReasons = new ArrayList<>(0);

	/** The place of the refusal in a batch. */
	Refusal.@Nullable Position position;

	boolean unreadable;

	boolean whole;

	private @Nullable TreeReader message;

	Found(@Nullable TreeReader message) {
		this.message = message;
	}

	/**
	 * The fault that a failure rule makes of the message, still without its reason.
	 */
	public @Nullable Fault refusal() {
		return (this.refusal != null) ? new Fault(this.refusal, null) : null;
	}

	/**
	 * The reasons of a refusal as they stand in the message, for the masker.
	 */
	public List<String> unmaskedReasons() {
		return Stream.concat(this.ownReasons.stream(), this.allReasons.stream()).toList();
	}

	/**
	 * Whether what it lacks may be in a part of the message that is streamed or
	 * malformed.
	 */
	public boolean isUnreadable() {
		return this.unreadable;
	}

	/**
	 * Whether the search has read the parsed message to its end, so that {@link #judge}
	 * learns all its secrets.
	 */
	public boolean isWhole() {
		return this.whole;
	}

	public boolean isEmpty() {
		return this.fields.isEmpty() && this.refusal == null;
	}

	/**
	 * Whether it has a refusal if the other has one, and at least as many fields.
	 */
	public boolean hasAsMuchAs(Found other) {
		return (this.refusal != null || other.refusal == null)
				&& (this.fields.size() >= other.fields.size() || (this.refusal != null && other.refusal == null));
	}

	/**
	 * Gives up the values for which the record has no room, if none of them is refused.
	 * One more tells that there were such.
	 */
	public void keepFirstValues() {
		this.fields.forEach((field) -> field.texts.keepFirst(FieldValues.MAX + 1));
	}

	/**
	 * Whether a reply has more than the values of its request, which most repeat.
	 */
	public boolean addsTo(Found request) {
		for (FoundField field : this.fields) {
			FoundField asked = request.of(field.rule);
			if (asked == null || this.message == null
					|| !new HashSet<>(asked.texts.unmasked()).containsAll(field.texts.unmasked())) {
				return true;
			}
		}
		return this.refusal != null;
	}

	@Nullable FoundField of(FieldRule rule) {
		for (FoundField field : this.fields) {
			if (field.rule == rule) {
				return field;
			}
		}
		return null;
	}

	/**
	 * Lets go of what was read. Values that have not been judged are then left out.
	 */
	public void release() {
		if (this.message != null) {
			this.reason.keepFirst(0);
			this.fields.forEach((field) -> field.texts.keepFirst(0));
			this.message.close();
			this.message = null;
		}
	}

	/**
	 * Masks its values, unless it has none or that has been done.
	 */
	public void mask(ExchangeMasker masker) {
		if (!this.fields.isEmpty() || !this.reason.values().isEmpty()) {
			judge(masker);
		}
	}

	/**
	 * The reason of the refusal, once it is masked.
	 */
	public @Nullable String reason() {
		List<String> parts = this.reason.masked();
		return parts.isEmpty() ? null
				: parts.stream().allMatch(Finding.MASK::equals) ? Finding.MASK : String.join(" ", parts);
	}

	/**
	 * Shows the masker what was read, once, and lets go of it.
	 */
	public void judge(ExchangeMasker masker) {
		TreeReader read = this.message;
		if (read != null) {
			this.message = null;
			List<Value> values = new ArrayList<>(this.reason.values());
			this.fields.forEach((field) -> values.addAll(field.texts.values()));
			Iterator<String> masked = masker.values(read, values, this.reason.values().size()).iterator();
			this.reason.replaceBy(masked);
			this.fields.forEach((field) -> field.texts.replaceBy(masked));
		}
	}

}
