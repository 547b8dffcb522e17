package dev.soaptrace.internal.payload;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.masking.ExchangeMasker;
import org.jspecify.annotations.Nullable;

/**
 * What the rules found in one message. Its values can be had only masked.
 */
public final class Found {

	/** Nothing. */
	public static final Found NOTHING = new Found(List.of(), null, (masker) -> List.of(), false);

	static final Found UNREADABLE = new Found(List.of(), null, (masker) -> List.of(), true);

	private final List<String> fields;

	private final @Nullable String refusal;

	/** The values of the fields, and then the texts of the refusal's reason. */
	private final Function<ExchangeMasker, List<String>> values;

	private final boolean unreadable;

	Found(List<String> fields, @Nullable String refusal, Function<ExchangeMasker, List<String>> values,
			boolean unreadable) {
		this.fields = fields;
		this.refusal = refusal;
		this.values = values;
		this.unreadable = unreadable;
	}

	/**
	 * The names of the fields.
	 */
	public List<String> fields() {
		return this.fields;
	}

	/**
	 * The fault that a failure rule makes of the message, still without its reason.
	 */
	public @Nullable Fault refusal() {
		return (this.refusal != null) ? new Fault(this.refusal, null) : null;
	}

	/**
	 * Whether the search ended at a part of the message that is streamed or malformed.
	 */
	public boolean isUnreadable() {
		return this.unreadable;
	}

	public boolean isEmpty() {
		return this.fields.isEmpty() && this.refusal == null;
	}

	public Masked mask(ExchangeMasker masker) {
		if (isEmpty()) {
			return Masked.NOTHING;
		}
		List<String> masked = this.values.apply(masker);
		Map<String, String> byName = new LinkedHashMap<>();
		this.fields.forEach((name) -> byName.put(name, masked.get(byName.size())));
		List<String> reason = masked.subList(byName.size(), masked.size());
		return new Masked(byName, reason.isEmpty() ? null : String.join(" ", reason));
	}

	/**
	 * The values, safe to record.
	 *
	 * @param fields the fields by name
	 * @param reason the reason of the refusal
	 */
	public record Masked(Map<String, String> fields, @Nullable String reason) {

		static final Masked NOTHING = new Masked(Map.of(), null);

	}

}
