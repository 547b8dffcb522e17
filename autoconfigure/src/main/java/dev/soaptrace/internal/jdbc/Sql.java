package dev.soaptrace.internal.jdbc;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import org.springframework.jdbc.core.BatchPreparedStatementSetter;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapper;

/**
 * Runs statements on the history's tables. Each passes here, so none can forget to name
 * our schema, or send a character that the database refuses.
 */
final class Sql {

	private static final Pattern TABLE = Pattern.compile("\\b(" + String.join("|", Schema.TABLES) + ")\\b");

	private final JdbcTemplate template;

	private final String qualified;

	private final Encoding encoding;

	Sql(Transaction transaction, String schema, Encoding encoding) {
		this.template = transaction.template;
		this.qualified = Matcher.quoteReplacement(transaction.dialect.quote(schema)) + ".$1";
		this.encoding = encoding;
	}

	String qualify(String statement) {
		return TABLE.matcher(statement).replaceAll(this.qualified);
	}

	<T> List<T> query(String query, RowMapper<T> mapper, @Nullable Object... parameters) {
		return this.template.query(qualify(query), (statement) -> bind(statement, this.encoding, parameters), mapper);
	}

	List<Long> numbers(String query, @Nullable Object... parameters) {
		return query(query, (row, index) -> row.getLong(1), parameters);
	}

	int update(String change, @Nullable Object... parameters) {
		return this.template.update(qualify(change), (statement) -> bind(statement, this.encoding, parameters));
	}

	void batch(String change, List<@Nullable Object[]> rows) {
		if (rows.isEmpty()) {
			return;
		}
		this.template.batchUpdate(qualify(change), new BatchPreparedStatementSetter() {

			@Override
			public void setValues(PreparedStatement statement, int index) throws SQLException {
				bind(statement, Sql.this.encoding, rows.get(index));
			}

			@Override
			public int getBatchSize() {
				return rows.size();
			}

		});
	}

	/** Spring's own binding may ask the server for the type of a null. */
	static void bind(PreparedStatement statement, Encoding encoding, @Nullable Object[] parameters)
			throws SQLException {
		for (int i = 0; i < parameters.length; i++) {
			Object value = parameters[i];
			if (value instanceof Number) {
				statement.setObject(i + 1, value);
			}
			else if (value instanceof Json json) {
				statement.setString(i + 1, encoding.escape(json.text()));
			}
			else {
				statement.setString(i + 1, (value != null) ? encoding.substitute((String) value) : null);
			}
		}
	}

	/**
	 * A parameter that is JSON, and so can spell any character in ASCII.
	 */
	record Json(String text) {
	}

}
