package dev.soaptrace.internal.jdbc;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.util.StringUtils;

import static dev.soaptrace.internal.jdbc.Histories.add;
import static dev.soaptrace.internal.jdbc.Histories.awaitWritten;
import static dev.soaptrace.internal.jdbc.Histories.eventually;
import static dev.soaptrace.internal.jdbc.Histories.ids;
import static dev.soaptrace.internal.jdbc.JdbcApplicationTests.JDBC;
import static dev.soaptrace.internal.jdbc.JdbcApplicationTests.NAME;
import static dev.soaptrace.internal.jdbc.JdbcApplicationTests.WITH_JDBC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * Where the tables go in the application's database, and when.
 */
@ExtendWith(OutputCaptureExtension.class)
class SchemaTests {

	static final String ALWAYS = "soaptrace.history.jdbc.initialize-schema=always";

	@AutoClose
	final Histories histories = new Histories();

	@TempDir
	Path folder;

	static App start(String url, String... properties) {
		return start(List.of(), url, properties);
	}

	static App start(List<Class<?>> sources, String url, String... properties) {
		boolean flyway = String.join(" ", properties).contains("spring.flyway.");
		return App.client(sources, StringUtils.concatenateStringArrays(properties, new String[] { JDBC, NAME, WITH_JDBC,
				"spring.datasource.url=" + url, "spring.flyway.enabled=" + flyway }));
	}

	static JdbcHistory historyOf(App app) {
		return (JdbcHistory) app.bean(SoapExchangeRepository.class);
	}

	/** The schemas with our tables, of those whose name starts like the database's. */
	private static List<String> schemasWithTables(String url) {
		return Server.sql(url)
			.queryForList(
					"SELECT LOWER(table_schema) FROM information_schema.tables WHERE LOWER(table_name) = 'soaptrace_exchange'",
					String.class)
			.stream()
			.filter((schema) -> !url.contains("mariadb") || schema.matches(Server.nameOf(url) + "(_.*)?"))
			.map((schema) -> schema.equals(Server.nameOf(url)) ? "public"
					: schema.replace(Server.nameOf(url) + "_", ""))
			.toList();
	}

	/** On MariaDB a schema is a database, and all tests share the server. */
	private static String newSchema(String url, String name) {
		String schema = url.contains("mariadb") ? Server.nameOf(url) + "_" + name : name;
		Server.sql(url).execute("CREATE SCHEMA " + schema);
		return url.contains("h2") ? schema.toUpperCase(Locale.ROOT) : schema;
	}

	private static void useForTenant(DataSource pool, String schema) throws SQLException {
		try (Connection connection = pool.getConnection()) {
			connection.setSchema(schema);
			connection.setCatalog(schema);
		}
	}

	private static HikariDataSource poolOfOne(String url) {
		HikariDataSource pool = new HikariDataSource();
		pool.setJdbcUrl(url);
		pool.setMaximumPoolSize(1);
		return pool;
	}

	@ParameterizedTest
	@ValueSource(strings = { "schema=shop", "connection-init-sql=SET search_path TO shop" })
	void poolsChoiceOfSchemaSurvivesOurCommitsAndRollbacks(String choice) {
		String url = Server.POSTGRESQL.newDatabase();
		Server.sql(url).execute("CREATE SCHEMA shop; CREATE TABLE shop.orders (id INT)");
		try (App app = start(url, ALWAYS, "spring.datasource.hikari.auto-commit=false",
				"spring.datasource.hikari." + choice, "spring.datasource.hikari.maximum-pool-size=1")) {
			add(historyOf(app), "x", 1, Outcome.SUCCESS);
			awaitWritten(historyOf(app));
			assertThat(app.bean(JdbcTemplate.class).queryForList("SELECT * FROM orders")).isEmpty();
			assertThat(schemasWithTables(url)).containsExactly("shop");
			Server.sql(url).execute("DROP TABLE shop.soaptrace_application");
			app.bean(HikariDataSource.class).getHikariPoolMXBean().softEvictConnections();
			assertThat(catchThrowable(historyOf(app)::findAll)).hasMessageContaining("'shop'");
			assertThat(app.bean(JdbcTemplate.class).queryForList("SELECT * FROM orders")).isEmpty();
		}
	}

	@ParameterizedTest
	@EnumSource(Server.class)
	void tenantsSchemasGetNothingOfOurs(Server server) throws SQLException {
		String url = server.newDatabase();
		List<String> tenants = List.of(newSchema(url, "acme"), newSchema(url, "globex"));
		for (int start = 1; start <= 2; start++) {
			try (HikariDataSource pool = poolOfOne(url)) {
				pool.setConnectionInitSql("SELECT 1");
				useForTenant(pool, tenants.get(start % 2));
				JdbcHistory history = this.histories.on(pool);
				for (int call = 0; call < 10; call++) {
					useForTenant(pool, tenants.get(call % 2));
					add(history, start + "-" + call + "-", 1, Outcome.SUCCESS);
					awaitWritten(history);
				}
				assertThat(history.findAll()).hasSize(10 * start);
				assertThat(new JdbcTemplate(pool).queryForObject(
						(server == Server.MARIADB) ? "SELECT DATABASE()" : "SELECT CURRENT_SCHEMA", String.class))
					.isEqualTo(tenants.get(1));
				history.close();
			}
		}
		assertThat(schemasWithTables(url)).containsExactly("public");
	}

	@ParameterizedTest
	@EnumSource(Server.class)
	void schemaThatIsNamedIsUsedAndNeverCreated(Server server) {
		String url = server.newDatabase();
		JdbcHistory lost = this.histories.open(url, "shop", "jdbc.schema=nowhere");
		assertThat(lost.status().problem()).contains("The schema 'nowhere' does not exist");
		JdbcHistory history = this.histories.open(url, "shop",
				"jdbc.schema=" + StringUtils.capitalize(newSchema(url, "audit").toLowerCase(Locale.ROOT)));
		add(history, "x", 1, Outcome.SUCCESS);
		eventually(() -> assertThat(ids(history, SoapExchangeQuery.builder().fields(Map.of("order", "x0"))))
			.containsExactly("x0"));
		assertThat(schemasWithTables(url)).containsExactly("audit");
	}

	@Test
	void schemaThatAnUnknownDataSourceHasSetIsUsedAndWarnedOf(CapturedOutput output) {
		String url = Server.POSTGRESQL.newDatabase();
		DriverManagerDataSource unknown = new DriverManagerDataSource(url);
		unknown.setSchema(newSchema(url, "acme"));
		this.histories.on(unknown);
		assertThat(schemasWithTables(url)).containsExactly("acme");
		assertThat(output).contains("If that is one tenant's");
	}

	@Test
	void readerOfOneTenantSearchesTheDatabaseThatIsWritten() {
		ThreadLocal<String> tenant = new ThreadLocal<>();
		AbstractRoutingDataSource routing = new AbstractRoutingDataSource() {
			@Override
			protected Object determineCurrentLookupKey() {
				return tenant.get();
			}
		};
		routing.setTargetDataSources(Map.of("acme", new DriverManagerDataSource(Server.H2.newDatabase())));
		routing.setDefaultTargetDataSource(new DriverManagerDataSource(Server.H2.newDatabase()));
		routing.afterPropertiesSet();
		JdbcHistory history = this.histories.on(new LazyConnectionDataSourceProxy(routing));
		tenant.set("acme");
		add(history, "x", 1, Outcome.SUCCESS);
		awaitWritten(history);
		assertThat(ids(history)).containsExactly("x0");
	}

	@Test
	void schemaWithAnOddNameIsQuoted() {
		String url = Server.POSTGRESQL.newDatabase();
		Server.sql(url).execute("CREATE SCHEMA \"Order $1 \"\"Desk\"\"?\"");
		JdbcHistory history = this.histories.open(url, "shop", "jdbc.schema=Order $1 \"Desk\"?");
		add(history, "x", 1, Outcome.SUCCESS);
		eventually(() -> assertThat(ids(history)).containsExactly("x0"));
	}

	/** With these settings, 0.2.0 lost the pool's schema and wrote to the default one. */
	@Test
	void historyInTheSchemaOfTheLoginIsStillFoundButNotThatOfOthers(CapturedOutput output) {
		String url = Server.POSTGRESQL.newDatabase();
		newSchema(url, "shop");
		newSchema(url, "stock");
		JdbcHistory old = this.histories.open(url, "shop");
		add(old, "old", 1, Outcome.SUCCESS);
		old.close();
		try (App app = start(url, ALWAYS, "spring.datasource.hikari.auto-commit=false",
				"spring.datasource.hikari.schema=shop")) {
			assertThat(ids(historyOf(app))).containsExactly("old0");
		}
		assertThat(output).contains("stays in the schema 'public'");
		try (HikariDataSource pool = poolOfOne(url)) {
			pool.setSchema("stock");
			pool.setAutoCommit(false);
			this.histories.start(pool, "stock").close();
		}
		try (HikariDataSource pool = poolOfOne(url); Histories staging = new Histories()) {
			pool.setSchema("shop");
			assertThat(ids(staging.on(pool))).as("another stage").isEmpty();
		}
		assertThat(schemasWithTables(url)).containsExactlyInAnyOrder("public", "shop", "stock");
	}

	@ParameterizedTest
	@ValueSource(booleans = { false, true })
	void flywayMigratesFirstEvenIfItIsLazy(boolean ownUrl) throws IOException {
		String url = Server.POSTGRESQL.newDatabase();
		Files.writeString(this.folder.resolve("V1__orders.sql"), "CREATE TABLE orders (id INT)");
		for (int start = 0; start < 2; start++) {
			try (App app = start(url, ALWAYS, "spring.main.lazy-initialization=true",
					"spring.flyway.locations=filesystem:" + this.folder,
					"soaptrace.history.jdbc.url=" + (ownUrl ? url : ""))) {
				assertThat(app.bean(JdbcTemplate.class).queryForList("SELECT * FROM orders")).isEmpty();
				assertThat(historyOf(app).findAll()).isEmpty();
			}
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "spring.sql.init.schema-locations", "spring.liquibase.change-log" })
	void lazyScriptsMakeTheSchemaBeforeWeLookForIt(String property, CapturedOutput output) throws IOException {
		String url = Server.POSTGRESQL.newDatabase();
		Path script = Files.writeString(this.folder.resolve("schema.sql"), "CREATE SCHEMA audit;");
		App.client(JDBC, NAME, ALWAYS,
				WITH_JDBC.replaceAll(property.contains("liquibase") ? ",?[^,=]*\\.liquibase\\.[^,]*" : "^$", "")
					.replace("=,", "="),
				"spring.flyway.enabled=false", "spring.datasource.url=" + url, "spring.main.lazy-initialization=true",
				"spring.sql.init.mode=always", property + "=file:" + script, "spring.liquibase.analytics-enabled=false",
				"soaptrace.history.jdbc.schema=audit")
			.close();
		assertThat(schemasWithTables(url)).containsExactly("audit");
		assertThat(output).doesNotContain("is down");
	}

	@Test
	void lazyFlywayStaysLazyWithTheHistoryInMemory() {
		try (App app = App.client(WITH_JDBC, "spring.main.lazy-initialization=true")) {
			assertThat(app.context.getBeanFactory().getSingletonNames()).doesNotContain("flywayInitializer");
			assertThat(app.context.containsBean("flywayInitializer")).isTrue();
		}
	}

	@Test
	void tablesThatFlywayPutElsewhereAreNamedAndThenUsed() throws IOException {
		String url = Server.POSTGRESQL.newDatabase();
		Files.write(this.folder.resolve("V1__soaptrace.sql"),
				new ClassPathResource(Dialect.POSTGRESQL.script()).getContentAsByteArray());
		String[] flyway = { "spring.flyway.locations=filesystem:" + this.folder, "spring.flyway.default-schema=shop" };
		try (App app = start(url, flyway)) {
			assertThat(historyOf(app).status().problem()).contains("in the schema 'public'",
					"Such tables are in 'shop'", "soaptrace.history.jdbc.schema");
		}
		try (App app = start(url, StringUtils.addStringToArray(flyway, "soaptrace.history.jdbc.schema=shop"))) {
			add(historyOf(app), "x", 1, Outcome.SUCCESS);
			eventually(() -> assertThat(ids(historyOf(app))).containsExactly("x0"));
		}
	}

	@Test
	void tablesAreCreatedWhenADatabaseThatWasDownIsFirstReached() {
		String url = Server.POSTGRESQL.newDatabase();
		JdbcHistory history = this.histories.open(url.replace("?", "late?"), "shop");
		add(history, "x", 1, Outcome.SUCCESS);
		assertThat(history.status().problem()).contains("does not exist");
		Server.sql(url).execute("CREATE DATABASE " + Server.nameOf(url) + "late");
		awaitWritten(history);
		assertThat(ids(history)).containsExactly("x0");
	}

	@Test
	void userWhoMayNotCreateTablesIsToldSoAndNeedsOnlyTheListedRights() throws IOException {
		String url = Server.POSTGRESQL.newDatabase();
		String user = Server.nameOf(url);
		Server.sql(url).execute("CREATE USER " + user + "; REVOKE CREATE ON SCHEMA public FROM PUBLIC");
		JdbcHistory history = this.histories.open(url.replace("user=test", "user=" + user), "shop");
		add(history, "x", 1, Outcome.SUCCESS);
		assertThat(catchThrowable(history::findAll)).hasMessageContainingAll("could not be created", "'public'",
				"permission denied");
		Server.sql(url)
			.execute(new ClassPathResource(Dialect.POSTGRESQL.script()).getContentAsString(StandardCharsets.UTF_8)
					+ "GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO " + user);
		awaitWritten(history);
		assertThat(ids(history)).containsExactly("x0");
		history.clear();
		assertThat(ids(history)).isEmpty();
	}

	@Test
	void dataSourceIsChosenByItsName() {
		try (App app = start(List.of(TwoDatabases.class), "", "soaptrace.history.jdbc.data-source=archive")) {
			assertThat(new JdbcTemplate(app.context.getBean("archive", DataSource.class)).queryForList("SHOW TABLES"))
				.hasSize(4);
			assertThat(new JdbcTemplate(app.bean(DataSource.class)).queryForList("SHOW TABLES")).isEmpty();
		}
		assertThat(NestedExceptionUtils.getMostSpecificCause(catchThrowable(
				() -> start(List.of(TwoDatabases.class), "", "soaptrace.history.jdbc.data-source=archiv"))))
			.hasMessageContainingAll("'archiv'", "orders", "archive");
		assertThat(NestedExceptionUtils.getMostSpecificCause(catchThrowable(() -> start(List.of(TwoDatabases.class), "",
				"soaptrace.history.jdbc.data-source=archive", "soaptrace.history.jdbc.url=jdbc:h2:mem:a"))))
			.hasMessageContaining("not both");
	}

	static class TwoDatabases {

		@Bean
		@Primary
		DataSource orders() {
			return new DriverManagerDataSource(Server.H2.newDatabase());
		}

		@Bean(defaultCandidate = false)
		DataSource archive() {
			return new DriverManagerDataSource(Server.H2.newDatabase());
		}

	}

}
