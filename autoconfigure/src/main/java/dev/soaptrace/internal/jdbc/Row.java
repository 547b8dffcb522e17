package dev.soaptrace.internal.jdbc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.internal.output.ExchangeJson;
import org.jspecify.annotations.Nullable;

/**
 * An exchange as it is stored. It is made before the lock is taken.
 *
 * @param id the exchange's id
 * @param failed whether it failed
 * @param values those of the columns after {@code seq} and {@code application}
 * @param fieldHashes those of its fields
 */
record Row(String id, boolean failed, List<@Nullable Object> values, long[] fieldHashes) {

	static final String INSERT = "INSERT INTO soaptrace_exchange (seq, application, id, started, duration_nanos, side, outcome, failed, "
			+ "operation, partner, instance, trace_id, summary, messages, search_text) VALUES ("
			+ Columns.placeholders(15) + ")";

	static final String INSERT_FIELD = "INSERT INTO soaptrace_field (seq, field_hash) VALUES (?, ?)";

	static Row of(SoapExchange exchange) {
		boolean captured = exchange.request() != null || exchange.response() != null;
		return new Row(exchange.id(), exchange.failed(),
				Arrays.asList(exchange.id(), Columns.micros(exchange.timestamp()), Columns.nanos(exchange.duration()),
						exchange.side().name(), exchange.outcome().name(), exchange.failed() ? 1 : 0,
						Columns.key(Objects.requireNonNullElse(exchange.operation(), "none")),
						Columns.key(exchange.partner()), Columns.key(exchange.instance()),
						Columns.key(exchange.traceId()),
						new Sql.Json(ExchangeJson.summary(exchange, captured).toJson()),
						captured ? new Sql.Json(ExchangeJson.messages(exchange).toJson()) : null,
						Columns.text(SoapExchangeQuery.searchTextOf(exchange))),
				exchange.allFields()
					.stream()
					.mapToLong((field) -> Columns.fieldHash(field.getKey(), field.getValue()))
					.distinct()
					.toArray());
	}

	/**
	 * The parameters of {@link #INSERT}.
	 */
	@Nullable Object[] parameters(long seq, String application) {
		List<@Nullable Object> all = new ArrayList<>(List.of(seq, application));
		all.addAll(this.values);
		return all.toArray();
	}

}
