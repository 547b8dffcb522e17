package dev.soaptrace.internal.jdbc;

import java.util.ArrayList;
import java.util.List;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchangeQuery;
import org.jspecify.annotations.Nullable;

import org.springframework.jdbc.core.RowMapper;

/**
 * The filters of a query as SQL with bound parameters, over the exchanges of one
 * application.
 */
final class Conditions {

	private final StringBuilder sql = new StringBuilder();

	private final List<Object> parameters = new ArrayList<>();

	private long floor;

	private long ceiling = Long.MAX_VALUE;

	Conditions(String application) {
		this.sql.append(" FROM soaptrace_exchange WHERE application = ?");
		this.parameters.add(application);
	}

	/**
	 * Only the numbers above a floor and up to a ceiling. It comes before the filters.
	 */
	Conditions within(long floor, long ceiling) {
		this.floor = floor;
		this.ceiling = ceiling;
		return and("seq > ?", floor).and("seq <= ?", ceiling);
	}

	Conditions inTimeOf(SoapExchangeQuery query) {
		return and("started >= ?", (query.from() != null) ? Columns.micros(query.from()) : null).and("started < ?",
				(query.to() != null) ? Columns.micros(query.to()) : null);
	}

	Conditions matching(SoapExchangeQuery query) {
		inTimeOf(query).and("side = ?", (query.side() != null) ? query.side().name() : null)
			.and("operation = ?", Columns.key(query.operation()))
			.and("partner = ?", Columns.key(query.partner()))
			.and("instance = ?", Columns.key(query.instance()))
			.and("trace_id = ?", Columns.key(query.traceId()))
			.and("duration_nanos >= ?", (query.minDuration() != null) ? Columns.nanos(query.minDuration()) : null);
		if (!query.outcomes().isEmpty()) {
			// Failures are rare, and have an index.
			and("failed = ?", query.outcomes().contains(Outcome.SUCCESS) ? null : 1);
			this.sql.append(" AND outcome IN (").append(Columns.placeholders(query.outcomes().size())).append(')');
			query.outcomes().forEach((outcome) -> this.parameters.add(outcome.name()));
		}
		query.fields().forEach((name, value) -> {
			// Without the bounds, a database may first collect all that have the field.
			this.sql
				.append(" AND seq IN (SELECT seq FROM soaptrace_field WHERE field_hash = ? AND seq > ? AND seq <= ?)");
			this.parameters.addAll(List.of(Columns.fieldHash(name, value), this.floor, this.ceiling));
		});
		query.words()
			.forEach((word) -> and("search_text LIKE ? ESCAPE '!'",
					"%" + Columns.text(word).replaceAll("[!%_]", "!$0") + "%"));
		return this;
	}

	/**
	 * Adds a condition with one parameter, unless that is absent.
	 */
	Conditions and(String condition, @Nullable Object parameter) {
		if (parameter != null) {
			this.sql.append(" AND ").append(condition);
			this.parameters.add(parameter);
		}
		return this;
	}

	<T> List<T> select(Sql tables, String columns, String tail, RowMapper<T> mapper) {
		return tables.query("SELECT " + columns + this.sql + " " + tail, mapper, this.parameters.toArray());
	}

}
