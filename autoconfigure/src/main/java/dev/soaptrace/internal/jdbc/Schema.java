package dev.soaptrace.internal.jdbc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;

import dev.soaptrace.internal.history.StoreException;
import dev.soaptrace.internal.settings.JdbcProperties;
import dev.soaptrace.internal.settings.JdbcProperties.InitializeSchema;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.EncodedResource;
import org.springframework.jdbc.datasource.init.ScriptUtils;
import org.springframework.util.StringUtils;

/**
 * Settles, once, in which schema the history is, and creates its tables there. It asks
 * the catalog, because to try a table that is missing would be an error in the database's
 * log.
 */
final class Schema {

	/** Raise it only together with a tested migration of the tables. */
	static final int VERSION = 1;

	static final List<String> TABLES = List.of("soaptrace_store", "soaptrace_application", "soaptrace_exchange",
			"soaptrace_field");

	/** The key of PostgreSQL's advisory lock: "soaptrac" in ASCII. */
	private static final long CREATION_LOCK = 0x736F_6170_7472_6163L;

	private static final int MAX_NAMED = 5;

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	private final JdbcProperties properties;

	private final String application;

	private final Connections connections;

	/** The first connection decides, since the application may change later ones. */
	private final AtomicReference<@Nullable Candidates> candidates = new AtomicReference<>();

	private final AtomicReference<@Nullable Place> settled = new AtomicReference<>();

	Schema(JdbcProperties properties, String application, Connections connections) {
		this.properties = properties;
		this.application = application;
		this.connections = connections;
	}

	/**
	 * Its name for a message, as far as it is known.
	 */
	@Nullable String name() {
		Place place = this.settled.get();
		Candidates known = this.candidates.get();
		return (place != null) ? place.schema() : (known != null) ? known.own() : null;
	}

	/**
	 * Gives access to the tables.
	 * @throws MissingTablesException if they have never been found, and are not there now
	 */
	Sql open(Transaction transaction) throws SQLException {
		Place place = this.settled.get();
		if (place == null) {
			Place found = choose(transaction);
			if (!isComplete(transaction, found)) {
				throw new MissingTablesException(missing(transaction, found.schema()));
			}
			if (this.settled.compareAndSet(null, found)) {
				announce(transaction, found.schema());
			}
			return open(transaction);
		}
		return place.in(transaction);
	}

	private Place choose(Transaction transaction) throws SQLException {
		Candidates known = candidates(transaction);
		Encoding encoding = (transaction.dialect == Dialect.POSTGRESQL)
				? Encoding.named(transaction.texts("SHOW server_encoding").get(0)) : Encoding.ANY;
		List<String> withTables = schemasWith("soaptrace_application", transaction);
		List<String> usable = known.usable().stream().filter(withTables::contains).toList();
		Rows rows = new Rows(this.application);
		String schema = (usable.isEmpty() ? known.former() : usable).stream()
			.filter((name) -> withTables.contains(name) && rows.isKnown(new Sql(transaction, name, encoding)))
			.findFirst()
			.orElse(usable.isEmpty() ? known.own() : usable.get(0));
		return new Place(schema, encoding);
	}

	private Candidates candidates(Transaction transaction) throws SQLException {
		Candidates known = this.candidates.get();
		if (known == null) {
			String configured = StringUtils.hasText(this.properties.schema()) ? this.properties.schema().strip() : null;
			this.candidates.compareAndSet(null,
					Candidates.of(transaction, configured, this.connections.schemaChoice()));
			return candidates(transaction);
		}
		return known;
	}

	/** The store comes first, because a newer version may have other tables. */
	private static boolean isComplete(Transaction transaction, Place place) throws SQLException {
		for (String table : TABLES) {
			if (!schemasWith(table, transaction).contains(place.schema())
					|| (table.equals(TABLES.get(0)) && lastSeq(place.in(transaction), false) == null)) {
				return false;
			}
		}
		return true;
	}

	private static List<String> schemasWith(String table, Transaction transaction) throws SQLException {
		boolean upperCase = transaction.connection.getMetaData().storesUpperCaseIdentifiers();
		return transaction.texts("SELECT TABLE_SCHEMA FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_NAME = ?",
				upperCase ? table.toUpperCase(Locale.ROOT) : table);
	}

	/**
	 * Checks the version of the tables, and reads the number of the last exchange.
	 * @param lock whether to keep other writers out until the transaction ends
	 * @return {@code null} if the row that holds both is missing
	 */
	static @Nullable Long lastSeq(Sql sql, boolean lock) {
		List<Long> rows = sql.query("SELECT version, last_seq FROM soaptrace_store" + (lock ? " FOR UPDATE" : ""),
				(row, index) -> {
					if (row.getInt(1) != VERSION) {
						throw new StoreException("The history's tables have version " + row.getInt(1)
								+ ", and this soaptrace knows version " + VERSION
								+ ". Upgrade soaptrace, or give this application other tables with soaptrace.history.jdbc.schema or url.",
								null);
					}
					return row.getLong(2);
				});
		return rows.isEmpty() ? null : rows.get(0);
	}

	boolean mayCreate(Transaction transaction) throws SQLException {
		InitializeSchema initialize = this.properties.initializeSchema();
		return initialize == InitializeSchema.ALWAYS
				|| (initialize == InitializeSchema.EMBEDDED && transaction.dialect.isEmbedded(transaction.connection));
	}

	void create(Transaction transaction) throws SQLException {
		if (transaction.dialect == Dialect.POSTGRESQL) {
			// There, IF NOT EXISTS fails for all but one of the instances that start
			// together.
			transaction.template.execute("SELECT pg_advisory_xact_lock(" + CREATION_LOCK + ")");
		}
		Place place = choose(transaction);
		if (!isComplete(transaction, place)) {
			byte[] script = place.in(transaction).qualify(script(transaction.dialect)).getBytes(StandardCharsets.UTF_8);
			ScriptUtils.executeSqlScript(transaction.connection,
					new EncodedResource(new ByteArrayResource(script), StandardCharsets.UTF_8));
		}
	}

	private static String script(Dialect dialect) {
		try {
			return new ClassPathResource(dialect.script(), Schema.class.getClassLoader())
				.getContentAsString(StandardCharsets.UTF_8);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	private String missing(Transaction transaction, String schema) throws SQLException {
		String others = othersThan(schema, transaction);
		return "The history's tables are missing or incomplete in the schema '" + schema
				+ "', or this user has no rights on them. "
				+ (others.isEmpty() ? "Set"
						: others + " To use those, set soaptrace.history.jdbc.schema. Otherwise set")
				+ " soaptrace.history.jdbc.initialize-schema to always, or run the script "
				+ transaction.dialect.script() + " from soaptrace's jar in that schema.";
	}

	private void announce(Transaction transaction, String schema) throws SQLException {
		Candidates known = candidates(transaction);
		String own = known.own();
		if (known.doubtful()) {
			logger
				.warn("The history of SOAP exchanges is in the schema '{}', which the DataSource had set on its connection. "
						+ "If that is one tenant's, all tenants' exchanges go there. Name the right one in soaptrace.history.jdbc.schema.",
						schema);
		}
		else if (own.equals(schema)) {
			logger.info(("The history of SOAP exchanges is in the schema '" + schema + "'. "
					+ othersThan(schema, transaction))
				.strip());
		}
		else {
			logger.warn(
					"The history of SOAP exchanges stays in the schema '{}', where its tables were found, and not in the connection's own, '{}'. "
							+ "Name the right one in soaptrace.history.jdbc.schema.",
					schema, own);
		}
	}

	private static String othersThan(String schema, Transaction transaction) throws SQLException {
		List<String> others = schemasWith(TABLES.get(0), transaction).stream()
			.filter((other) -> !other.equals(schema))
			.sorted()
			.toList();
		return others.isEmpty() ? ""
				: "Such tables are in '" + String.join("', '", others.subList(0, Math.min(others.size(), MAX_NAMED)))
						+ ((others.size() > MAX_NAMED) ? "' and others." : "'.");
	}

	private record Place(String schema, Encoding encoding) {

		Sql in(Transaction transaction) {
			return new Sql(transaction, this.schema, this.encoding);
		}

	}

	/**
	 * The tables have not been found yet.
	 */
	static final class MissingTablesException extends StoreException {

		private static final long serialVersionUID = 1L;

		MissingTablesException(String message) {
			super(message, null);
		}

	}

}
