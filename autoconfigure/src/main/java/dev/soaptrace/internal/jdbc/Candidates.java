package dev.soaptrace.internal.jdbc;

import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.soaptrace.internal.history.StoreException;
import dev.soaptrace.internal.jdbc.Connections.SchemaChoice;
import org.jspecify.annotations.Nullable;

/**
 * The schemas in which the history may be, as one connection tells. MariaDB calls a
 * schema a database. No other schema is ever used unasked, since it may be that of
 * another stage or tenant.
 *
 * @param own the connection's own, where tables are created
 * @param usable those in which any tables will do: that one, and those in which the
 * connection looks now
 * @param former those to which 0.2.0 wrote by mistake, where its rollback undid the
 * pool's choice
 * @param doubtful whether the connection's own may be a tenant's
 */
record Candidates(String own, List<String> usable, List<String> former, boolean doubtful) {

	private static final Pattern DATABASE_IN_URL = Pattern.compile("//[^/?]*/([^?]+)");

	/**
	 * Asks a connection.
	 * @param configured {@code history.jdbc.schema}
	 */
	static Candidates of(Transaction transaction, @Nullable String configured, SchemaChoice choice)
			throws SQLException {
		List<String> existing = transaction.texts("SELECT SCHEMA_NAME FROM INFORMATION_SCHEMA.SCHEMATA");
		if (configured != null) {
			String schema = among(existing, configured.replaceAll("^[\"`](.*)[\"`]$", "$1")).findFirst()
				.orElseThrow(() -> new StoreException("The schema '" + configured
						+ "' does not exist, or this user has no rights on it. Create it, or correct soaptrace.history.jdbc.schema.",
						null));
			return new Candidates(schema, List.of(schema), List.of(), false);
		}
		List<String> present = present(transaction).stream().flatMap((name) -> among(existing, name)).toList();
		List<String> atLogin = atLogin(transaction).stream().flatMap((name) -> among(existing, name)).toList();
		List<String> first = (choice != SchemaChoice.LEFT_OVER || atLogin.isEmpty()) ? present : atLogin;
		if (first.isEmpty()) {
			throw new StoreException(
					"The connection has no schema that exists and that this user has rights on. Name one in soaptrace.history.jdbc.schema.",
					null);
		}
		boolean wasUndone = transaction.dialect == Dialect.POSTGRESQL && !transaction.cameWithAutoCommit;
		boolean doubtful = choice == SchemaChoice.UNKNOWN && !atLogin.contains(first.get(0));
		return new Candidates(first.get(0), Stream.concat(first.stream(), present.stream()).distinct().toList(),
				wasUndone ? atLogin : List.of(), doubtful);
	}

	private static List<String> present(Transaction transaction) {
		return transaction.texts(switch (transaction.dialect) {
			case H2 -> "SELECT CURRENT_SCHEMA";
			case POSTGRESQL -> "SELECT unnest(current_schemas(false))";
			case MARIADB -> "SELECT DATABASE()";
		});
	}

	private static List<String> atLogin(Transaction transaction) throws SQLException {
		return switch (transaction.dialect) {
			case H2 -> List.of("PUBLIC");
			case POSTGRESQL -> {
				transaction.template.execute("SET LOCAL search_path TO DEFAULT");
				yield present(transaction);
			}
			case MARIADB -> {
				Matcher url = DATABASE_IN_URL.matcher(transaction.connection.getMetaData().getURL());
				yield url.find() ? List.of(url.group(1)) : List.of();
			}
		};
	}

	/** A database folds the case of a name that was not quoted, each in its own way. */
	private static Stream<String> among(List<String> existing, String name) {
		return existing.contains(name) ? Stream.of(name) : existing.stream().filter(name::equalsIgnoreCase).limit(1);
	}

}
