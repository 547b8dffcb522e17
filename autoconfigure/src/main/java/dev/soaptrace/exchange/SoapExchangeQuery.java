package dev.soaptrace.exchange;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import org.jspecify.annotations.Nullable;

/**
 * A question to the history, as {@code GET /actuator/soaptraces} asks it. An exchange
 * must meet every condition that is set. Texts are compared whole, in any letter case.
 * Make one with {@link #builder}.
 *
 * @param side the side
 * @param operation the operation; {@code none} also finds exchanges without one
 * @param outcomes the outcomes, any of which will do; empty for all
 * @param traceId the trace
 * @param minDuration the shortest duration
 * @param partner the partner
 * @param instance the instance
 * @param fields names of fields, each with a value that it must have
 * @param words words in lower case that must all occur in the {@linkplain #searchTextOf
 * text of the exchange}
 * @param from the earliest timestamp
 * @param to the timestamp before which an exchange must have begun
 * @param after the id of an exchange, to find only those added later. One that is no
 * longer stored sets no bound
 * @param before the id of an exchange, to find only those added earlier. One that is no
 * longer stored finds nothing
 * @param limit the most exchanges to return
 */
public record SoapExchangeQuery(@Nullable Side side, @Nullable String operation, Set<Outcome> outcomes,
		@Nullable String traceId, @Nullable Duration minDuration, @Nullable String partner, @Nullable String instance,
		Map<String, String> fields, List<String> words, @Nullable Instant from, @Nullable Instant to,
		@Nullable String after, @Nullable String before, int limit) {

	public SoapExchangeQuery {
		outcomes = Set.copyOf(outcomes);
		fields = Map.copyOf(fields);
		words = words.stream().map(SearchText::lowerCase).toList();
		if (limit < 0) {
			throw new IllegalArgumentException("The limit must not be negative");
		}
	}

	/**
	 * Begins a query.
	 * @return a builder that finds every exchange
	 */
	public static Builder builder() {
		return new Builder();
	}

	/**
	 * Begins a changed copy.
	 * @return a builder with the conditions of this query
	 */
	public Builder toBuilder() {
		return builder().side(this.side)
			.operation(this.operation)
			.outcomes(this.outcomes)
			.traceId(this.traceId)
			.minDuration(this.minDuration)
			.partner(this.partner)
			.instance(this.instance)
			.fields(this.fields)
			.words(this.words)
			.from(this.from)
			.to(this.to)
			.after(this.after)
			.before(this.before)
			.limit(this.limit);
	}

	/**
	 * The text in which {@link #words} are sought. A repository can store it in a column.
	 * @param exchange the exchange
	 * @return the values of the record and its masked messages, in lower case
	 */
	public static String searchTextOf(SoapExchange exchange) {
		return SearchText.of(exchange);
	}

	/**
	 * Tests an exchange against all but {@link #after}, {@link #before} and
	 * {@link #limit}, which are about its place in the history.
	 * @param exchange the exchange
	 * @return whether it meets the conditions
	 */
	public boolean matches(SoapExchange exchange) {
		return (this.side == null || this.side == exchange.side())
				&& is(this.operation, Objects.requireNonNullElse(exchange.operation(), "none"))
				&& (this.outcomes.isEmpty() || this.outcomes.contains(exchange.outcome()))
				&& is(this.traceId, exchange.traceId())
				&& (this.minDuration == null || exchange.duration().compareTo(this.minDuration) >= 0)
				&& is(this.partner, exchange.partner()) && is(this.instance, exchange.instance())
				&& (this.from == null || !exchange.timestamp().isBefore(this.from))
				&& (this.to == null || exchange.timestamp().isBefore(this.to))
				&& this.fields.entrySet().stream().allMatch((field) -> has(exchange, field))
				&& (this.words.isEmpty() || this.words.stream().allMatch(searchTextOf(exchange)::contains));
	}

	private static boolean has(SoapExchange exchange, Map.Entry<String, String> wanted) {
		return exchange.allFields()
			.stream()
			.anyMatch((field) -> is(wanted.getKey(), field.getKey()) && is(wanted.getValue(), field.getValue()));
	}

	private static boolean is(@Nullable String wanted, @Nullable String actual) {
		return wanted == null || wanted.equalsIgnoreCase(actual);
	}

	/**
	 * Builds a {@link SoapExchangeQuery}. Each method sets the component of its name.
	 */
	public static final class Builder {

		private @Nullable Side side;

		private @Nullable String operation;

		private Set<Outcome> outcomes = Set.of();

		private @Nullable String traceId;

		private @Nullable Duration minDuration;

		private @Nullable String partner;

		private @Nullable String instance;

		private Map<String, String> fields = Map.of();

		private List<String> words = List.of();

		private @Nullable Instant from;

		private @Nullable Instant to;

		private @Nullable String after;

		private @Nullable String before;

		private int limit = Integer.MAX_VALUE;

		private Builder() {
		}

		public Builder side(@Nullable Side side) {
			this.side = side;
			return this;
		}

		public Builder operation(@Nullable String operation) {
			this.operation = operation;
			return this;
		}

		public Builder outcomes(Set<Outcome> outcomes) {
			this.outcomes = outcomes;
			return this;
		}

		public Builder traceId(@Nullable String traceId) {
			this.traceId = traceId;
			return this;
		}

		public Builder minDuration(@Nullable Duration minDuration) {
			this.minDuration = minDuration;
			return this;
		}

		public Builder partner(@Nullable String partner) {
			this.partner = partner;
			return this;
		}

		public Builder instance(@Nullable String instance) {
			this.instance = instance;
			return this;
		}

		public Builder fields(Map<String, String> fields) {
			this.fields = fields;
			return this;
		}

		public Builder words(List<String> words) {
			this.words = words;
			return this;
		}

		public Builder from(@Nullable Instant from) {
			this.from = from;
			return this;
		}

		public Builder to(@Nullable Instant to) {
			this.to = to;
			return this;
		}

		public Builder after(@Nullable String after) {
			this.after = after;
			return this;
		}

		public Builder before(@Nullable String before) {
			this.before = before;
			return this;
		}

		public Builder limit(int limit) {
			this.limit = limit;
			return this;
		}

		public SoapExchangeQuery build() {
			return new SoapExchangeQuery(this.side, this.operation, this.outcomes, this.traceId, this.minDuration,
					this.partner, this.instance, this.fields, this.words, this.from, this.to, this.after, this.before,
					this.limit);
		}

	}

}
