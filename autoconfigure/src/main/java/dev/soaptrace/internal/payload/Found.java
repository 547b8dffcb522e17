package dev.soaptrace.internal.payload;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.masking.ExchangeMasker;
import dev.soaptrace.internal.masking.reading.TreeReader;
import dev.soaptrace.internal.masking.reading.Value;
import org.jspecify.annotations.Nullable;

/**
 * What the rules found in one message. Its values can be had only masked.
 */
public final class Found {

	/** Nothing. */
	public static final Found NOTHING = new Found(null, List.of(), null, List.of(), false, false);

	private final List<String> fields;

	private final @Nullable String refusal;

	private final boolean unreadable;

	private final boolean whole;

	private @Nullable TreeReader message;

	/** The values of the fields, and then the texts of the refusal's reason. */
	private List<Value> values;

	private Masked masked = Masked.NOTHING;

	Found(@Nullable TreeReader message, List<String> fields, @Nullable String refusal, List<Value> values,
			boolean unreadable, boolean whole) {
		this.whole = whole;
		this.message = message;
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
	 * Lets go of what was read, if it has not been judged.
	 */
	public void release() {
		if (this.message != null) {
			this.message.close();
			this.message = null;
		}
	}

	public Masked mask(ExchangeMasker masker) {
		if (!this.values.isEmpty()) {
			judge(masker);
		}
		return this.masked;
	}

	/**
	 * Shows the masker what was read, once, and lets go of it.
	 */
	public void judge(ExchangeMasker masker) {
		if (this.message == null) {
			return;
		}
		List<String> texts = masker.values(this.message, this.values);
		this.message = null;
		this.values = List.of();
		Map<String, String> byName = new LinkedHashMap<>();
		this.fields.forEach((name) -> byName.put(name, texts.get(byName.size())));
		this.masked = new Masked(byName,
				(texts.size() > byName.size()) ? String.join(" ", texts.subList(byName.size(), texts.size())) : null);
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
