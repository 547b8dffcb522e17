package dev.soaptrace.internal.jdbc;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.internal.history.History;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.PgBouncer;
import dev.soaptrace.testing.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

import static dev.soaptrace.internal.jdbc.Histories.add;
import static dev.soaptrace.internal.jdbc.Histories.awaitWritten;
import static dev.soaptrace.internal.jdbc.Histories.eventually;
import static dev.soaptrace.internal.jdbc.Histories.exchange;
import static dev.soaptrace.internal.jdbc.Histories.ids;
import static dev.soaptrace.internal.jdbc.JdbcApplicationTests.JDBC;
import static dev.soaptrace.internal.jdbc.JdbcApplicationTests.NAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

/**
 * What the database's operators see of us, and the servers that they put in our way.
 */
@ExtendWith(OutputCaptureExtension.class)
class GuestTests {

	@AutoClose
	final Histories histories = new Histories();

	private static String loggingDatabase() {
		String url = Server.POSTGRESQL.newDatabase();
		Server.sql(url).execute("ALTER DATABASE " + Server.nameOf(url) + " SET log_statement = 'all'");
		return url;
	}

	@ParameterizedTest
	@ValueSource(strings = { "soaptrace.history.jdbc.url", "spring.datasource.hikari.auto-commit=false" })
	void healthyInstanceProvokesNoErrorOrRollbackAndAnIdleOneAsksNothing(String setting) throws Exception {
		String url = loggingDatabase();
		try (App app = SchemaTests.start(url, SchemaTests.ALWAYS, setting.contains("=") ? setting : setting + "=" + url,
				"soaptrace.history.jdbc.capacity=10")) {
			JdbcHistory history = SchemaTests.historyOf(app);
			add(history, "x", 20, Outcome.SUCCESS);
			eventually(() -> assertThat(ids(history)).hasSize(10).contains("x19"));
			history.chart(SoapExchangeQuery.builder().build(), 10);
			List<String> busy = Server.POSTGRESQL.logOf(url);
			await().during(Duration.ofSeconds(setting.contains("=") ? 10 : 3))
				.atMost(Duration.ofSeconds(20))
				.until(() -> Server.POSTGRESQL.logOf(url).equals(busy));
		}
		assertThat(Server.POSTGRESQL.logOf(url)).anyMatch((line) -> line.contains("COMMIT"))
			.noneMatch((line) -> line.contains("ERROR") || line.contains("ROLLBACK"))
			.as("without a pooler, statements have names")
			.anyMatch((line) -> line.contains("execute S_"))
			.as("every table has its schema")
			.noneMatch((line) -> line.matches(".*(FROM|INTO|UPDATE|TABLE IF NOT EXISTS|ON) soaptrace_.*"));
	}

	@Test
	void instancesThatStartTogetherProvokeNoError() throws IOException {
		String url = loggingDatabase();
		IntStream.range(0, 6)
			.mapToObj((i) -> CompletableFuture.runAsync(() -> this.histories.open(url, "shop"),
					(task) -> new Thread(task).start()))
			.toList()
			.forEach(CompletableFuture::join);
		assertThat(Server.POSTGRESQL.logOf(url)).noneMatch((line) -> line.contains("ERROR"))
			.filteredOn((line) -> line.contains("CREATE TABLE"))
			.hasSize(4);
	}

	@Test
	void mariaDbCountsNoRollbackEither() {
		String url = Server.MARIADB.newDatabase();
		try (App app = SchemaTests.start(url, SchemaTests.ALWAYS, "spring.datasource.hikari.auto-commit=false",
				"spring.datasource.hikari.maximum-pool-size=1")) {
			add(SchemaTests.historyOf(app), "x", 1, Outcome.SUCCESS);
			eventually(() -> assertThat(ids(SchemaTests.historyOf(app))).hasSize(1));
			assertThat(app.bean(JdbcTemplate.class).queryForMap("SHOW SESSION STATUS LIKE 'Com_rollback'"))
				.containsEntry("Value", "0");
		}
	}

	@Test
	void idleInstanceStillDeletesWhatExpires() {
		JdbcHistory history = this.histories.open(Server.POSTGRESQL.newDatabase(), "shop", "jdbc.retention=4s");
		add(history, "x", 1, Outcome.SUCCESS);
		awaitWritten(history);
		assertThat(ids(history)).hasSize(1);
		eventually(() -> assertThat(ids(history)).isEmpty());
	}

	/** A session keeps its mode, as one to a demoted primary stays with that server. */
	@Test
	void writingResumesAfterAFailover() {
		String url = Server.POSTGRESQL.newDatabase();
		JdbcTemplate operator = Server.sql(url.replace(Server.nameOf(url), "postgres"));
		JdbcHistory history = this.histories.open(url, "shop");
		operator.execute("ALTER DATABASE " + Server.nameOf(url) + " SET default_transaction_read_only = on");
		operator.queryForList("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = ?",
				Server.nameOf(url));
		add(history, "x", 5, Outcome.SUCCESS);
		eventually(() -> assertThat(history.status().problem()).contains("read-only", "'public'"));
		operator.execute("ALTER DATABASE " + Server.nameOf(url) + " RESET default_transaction_read_only");
		eventually(() -> assertThat(ids(history)).hasSize(5));
	}

	@Test
	void h2InMemoryOutlivesAFailure() {
		JdbcHistory history = this.histories.open("jdbc:h2:mem:brief", "shop");
		history.add(exchange("x".repeat(65)).build());
		add(history, "good", 1, Outcome.SUCCESS);
		eventually(() -> assertThat(ids(history)).containsExactly("good0"));
	}

	@Test
	void twoInstancesWorkBehindPgBouncerInTransactionMode(CapturedOutput output) throws IOException {
		String url = Server.POSTGRESQL.newDatabase();
		try (PgBouncer bouncer = new PgBouncer(url); Histories behind = new Histories()) {
			List<JdbcHistory> instances = List.of(behind.open(bouncer.url(), "shop"),
					behind.open(bouncer.url(), "shop"));
			for (int call = 0; call < 30; call++) {
				for (JdbcHistory instance : instances) {
					add(instance, call + "-" + instances.indexOf(instance) + "-", 10, Outcome.SUCCESS);
				}
				instances.forEach(Histories::awaitWritten);
				assertThat(ids(instances.get(call % 2))).hasSize(20 * (call + 1));
			}
		}
		assertThat(Server.POSTGRESQL.logOf(url)).noneMatch((line) -> line.contains("ERROR"));
		assertThat(output).doesNotContain("is down");
	}

	@ParameterizedTest
	@ValueSource(strings = { "LATIN1", "WIN1251", "EUC_JP", "LATIN8", "SQL_ASCII" })
	void characterThatTheDatabaseLacksCostsNothing(String encoding) {
		String url = Server.POSTGRESQL.newDatabase("TEMPLATE template0 ENCODING '" + encoding + "'");
		JdbcHistory history = this.histories.open(url, "büro €");
		SoapExchange odd = HistoryContractTests.full("odd", Instant.now(), "Zoë owes 5 € \uD83D\uDE00 Жук…");
		history.add(odd);
		add(history, "other", 1, Outcome.SUCCESS);
		awaitWritten(history);
		assertThat(history.findById("odd")).contains(odd);
		assertThat(ids(history,
				SoapExchangeQuery.builder()
					.operation(odd.operation())
					.words(List.of("ZOË", "€", "жук"))
					.fields(odd.fields())))
			.containsExactly("odd");
		assertThat(Server.sql(url)
			.queryForObject("SELECT operation FROM soaptrace_exchange WHERE id = 'odd'", String.class))
			.as("as 0.2.0 wrote what it could")
			.contains(Map
				.of("LATIN1", "zoë owes 5 ?", "WIN1251", "жук…", "EUC_JP", "жук", "LATIN8", "owes", "SQL_ASCII", "€")
				.get(encoding));
	}

	@Test
	void serverTakesEveryCharacterThatWeLeaveAsItIs() {
		JdbcTemplate sql = Server.sql(Server.POSTGRESQL.newDatabase());
		sql.execute("""
				CREATE FUNCTION fits(c text, encoding text) RETURNS boolean LANGUAGE plpgsql AS
				'BEGIN PERFORM convert_to(c, encoding); RETURN true; EXCEPTION WHEN OTHERS THEN RETURN false; END'""");
		String all = IntStream.range(0x80, 0xFFFF)
			.filter((c) -> !Character.isSurrogate((char) c))
			.mapToObj(Character::toString)
			.collect(Collectors.joining());
		// These are the encodings that a server can have, but for MULE_INTERNAL, which no
		// driver reads.
		List<String> encodings = sql
			.queryForList("SELECT pg_encoding_to_char(n) FROM generate_series(1, 34) n WHERE n <> 7", String.class);
		assertThat(encodings).contains("LATIN1", "KOI8U")
			.allSatisfy((encoding) -> assertThat(sql
				.queryForList("SELECT c FROM regexp_split_to_table(?, '') c WHERE NOT fits(c, ?)", String.class,
						Encoding.named(encoding).substitute(all).replace("?", ""), encoding)
				.stream()
				.limit(20)).as(encoding).isEmpty());
	}

	@Test
	void mariaDbThatLogsStatementsIsRefusedWithTheCause() {
		String url = Server.MARIADB.newDatabase() + "&sessionVariables=binlog_format=STATEMENT";
		try (App app = App.server(List.of(), JDBC, NAME, SchemaTests.ALWAYS, "soaptrace.history.jdbc.url=" + url)) {
			assertThat(app.get("/actuator/soaptraces").text()).contains("BINLOG_FORMAT = STATEMENT", Server.nameOf(url))
				.doesNotContain("missing");
		}
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			POSTGRESQL | DB;password=hunter2secret?user=test   | as in jdbc:postgresql://host/database?a=1
			POSTGRESQL | DB&passwort=hunter2secret             | wrong place
			POSTGRESQL | DB password=hunter2secret             | wrong place
			POSTGRESQL | DB/password=hunter2secret             | wrong place
			POSTGRESQL | DB?user=test;password=hunter2secret   | wrong place
			POSTGRESQL | DB?user=test?password=hunter2secret   | wrong place
			POSTGRESQL | DB?user=test&password=hunter2secret%  | Unable to parse
			POSTGRESQL | DBx?user=test&password=hunter2secret  | does not exist
			MARIADB    | DB;password=hunter2secret             | wrong place
			""")
	void passwordInAMistypedUrlShowsNowhere(Server server, String end, String cause, CapturedOutput output)
			throws IOException {
		String right = server.newDatabase();
		String url = right.replaceAll("history\\d+.*", "") + end.replace("DB", Server.nameOf(right));
		try (App app = App.server(List.of(), JDBC, NAME, "soaptrace.history.jdbc.url=" + url)) {
			assertThat(app.get("/actuator/soaptraces").text()).contains(cause).doesNotContain("hunter2");
			assertThat(catchThrowable(SchemaTests.historyOf(app)::findAll)).hasNoCause()
				.hasMessageNotContaining("hunter2");
		}
		assertThat(output).contains(cause).doesNotContain("hunter2");
		assertThat(server.logOf(right)).noneMatch((line) -> line.contains("hunter2"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "jdbc:postgresql://app:ab/hunter2@127.0.0.1:1/a",
			"jdbc:postgresql://127.0.0.1:1/a/b?password=hunter2secret" })
	void driverThatLogsAUrlThatItRefusesGetsNoPassword(String url, CapturedOutput output) {
		assertThat(catchThrowable(() -> App.client(JDBC, NAME, "soaptrace.history.jdbc.url=" + url))).isNotNull();
		assertThat(output).contains("Invalid property 'soaptrace.history.jdbc.url'").doesNotContain("hunter2");
	}

	@Test
	void passwordInThePoolsUrlIsNotRepeatedEither() {
		String url = Server.POSTGRESQL.newDatabase().replace("?", ";password=hunter2secret?");
		JdbcHistory history = this.histories.on(new DriverManagerDataSource(url));
		assertThat(history.status().problem()).contains("password=***").doesNotContain("hunter2");
	}

	@Test
	@Timeout(value = 10, unit = TimeUnit.MINUTES)
	void searchForAFieldThatAMillionHaveAnswersInPart() {
		String url = Server.MARIADB.newDatabase();
		JdbcHistory first = this.histories.open(url, "shop");
		first.add(exchange("cancelled").operation("Cancel").fields(Map.of("tenant", "acme", "order", "1")).build());
		first.add(exchange("model").operation("Order").fields(Map.of("tenant", "acme")).build());
		first.close();
		Server.sql(url + "&sessionVariables=sql_log_bin=0,unique_checks=0")
			.batchUpdate(
					"""
							INSERT INTO soaptrace_exchange SELECT n.seq, application, CONCAT('x', LPAD(n.seq, 7, '0')), started + n.seq, duration_nanos, side,
							outcome, failed, operation, partner, instance, trace_id, REPLACE(summary, 'model', CONCAT('x', LPAD(n.seq, 7, '0'))), NULL, search_text
							FROM seq_3_to_1000000 n, (SELECT * FROM soaptrace_exchange WHERE id = 'model' LIMIT 1) model""",
					"INSERT INTO soaptrace_field SELECT seq, " + Columns.fieldHash("tenant", "acme")
							+ " FROM seq_3_to_1000000 WHERE seq MOD 10 > 0",
					"UPDATE soaptrace_store SET last_seq = 1000000",
					"ANALYZE TABLE soaptrace_exchange, soaptrace_field");
		JdbcHistory history = this.histories.open(url, "shop");
		SoapExchangeQuery.Builder query = SoapExchangeQuery.builder()
			.fields(Map.of("tenant", "acme"))
			.operation("Cancel");
		History.Listing page = history.list(query.build(), Duration.ZERO);
		assertThat(page.exchanges()).isEmpty();
		assertThat(page.searchedBackTo()).isNotNull();
		while (page.next() != null) {
			page = history.list(query.before(page.next()).build());
		}
		assertThat(page.exchanges()).extracting((entry) -> entry.exchange().id()).containsExactly("cancelled");
		assertThat(history
			.list(SoapExchangeQuery.builder().fields(Map.of("tenant", "acme", "order", "1")).build(), Duration.ZERO)
			.exchanges()).as("a rare field takes one step").hasSize(1);
		history.close();
		Server.sql(url).execute("DROP DATABASE " + Server.nameOf(url));
	}

}
