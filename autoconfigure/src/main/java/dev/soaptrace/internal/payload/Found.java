package dev.soaptrace.internal.payload;

import java.util.Collections;
import java.util.List;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.masking.ExchangeMasker;
import dev.soaptrace.internal.masking.deciding.Finding;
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

	/** The same, masked. */
	private List<String> texts = List.of();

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
	 * Lets go of what was read, if it has not been judged. Its values are then hidden.
	 */
	public void release() {
		if (this.message != null) {
			this.message.close();
			this.message = null;
			this.texts = Collections.nCopies(this.values.size(), Finding.MASK);
			this.values = List.of();
		}
	}

	/**
	 * Masks its values, unless that has been done.
	 * @return those of the {@link #fields} in their order, and then the parts of the
	 * reason
	 */
	public List<String> mask(ExchangeMasker masker) {
		if (!this.values.isEmpty()) {
			judge(masker);
		}
		return this.texts;
	}

	/**
	 * The masked reason of the refusal.
	 */
	public @Nullable String reason(ExchangeMasker masker) {
		List<String> parts = mask(masker).subList(this.fields.size(), this.texts.size());
		return parts.isEmpty() ? null : String.join(" ", parts);
	}

	/**
	 * Shows the masker what was read, once, and lets go of it.
	 */
	public void judge(ExchangeMasker masker) {
		if (this.message == null) {
			return;
		}
		this.texts = masker.values(this.message, this.values);
		this.message = null;
		this.values = List.of();
	}

}
