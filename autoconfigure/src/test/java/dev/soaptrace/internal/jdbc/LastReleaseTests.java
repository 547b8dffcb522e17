package dev.soaptrace.internal.jdbc;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.OtherClassPath;
import dev.soaptrace.testing.Server;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static dev.soaptrace.internal.jdbc.Histories.awaitWritten;
import static dev.soaptrace.internal.jdbc.Histories.ids;
import static dev.soaptrace.internal.jdbc.JdbcApplicationTests.JDBC;
import static dev.soaptrace.internal.jdbc.JdbcApplicationTests.NAME;
import static dev.soaptrace.internal.jdbc.JdbcApplicationTests.WITH_JDBC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * The last release and this one on one database, as in a rolling deploy. The release runs
 * from its own jar, in a JVM of its own.
 */
@EnabledIfSystemProperty(named = OtherClassPath.RELEASED_JAR, matches = ".+")
class LastReleaseTests {

	@ParameterizedTest
	@CsvSource({ "POSTGRESQL, true", "POSTGRESQL, false", "MARIADB, true" })
	void eachReadsWhatTheOtherWrote(Server server, boolean autoCommit) throws Exception {
		String url = server.newDatabase();
		if (server == Server.POSTGRESQL) {
			Server.sql(url).execute("CREATE SCHEMA shop");
		}
		String[] properties = { JDBC, NAME, WITH_JDBC, SchemaTests.ALWAYS, "spring.flyway.enabled=false",
				"spring.datasource.url=" + url, "spring.datasource.hikari.schema=shop",
				"spring.datasource.hikari.auto-commit=" + autoCommit, "spring.datasource.hikari.maximum-pool-size=1",
				"soaptrace.history.jdbc.retention=100000d" };
		assertThat(runRelease("first", properties)).contains("STORED [first]");
		try (App app = App.client(properties)) {
			assertThat(SchemaTests.historyOf(app).findAll()).containsExactly(sample("first"));
			SchemaTests.historyOf(app)
				.add(sample("second").toBuilder().fieldValues(Map.of("order", List.of("A-71", "Zoë €"))).build());
			awaitWritten(SchemaTests.historyOf(app));
			assertThat(runRelease("third", properties)).contains("STORED [third, second, first]");
			assertThat(ids(SchemaTests.historyOf(app), SoapExchangeQuery.builder().fields(Map.of("order", "ZOË €"))))
				.containsExactly("third", "second", "first");
		}
	}

	private static SoapExchange sample(String id) {
		return HistoryContractTests.full(id, Instant.parse("2026-03-14T12:00:00Z"), "Zoë €");
	}

	private static String runRelease(String id, String... properties) throws Exception {
		String classPath = String.join(File.pathSeparator, OtherClassPath.lastRelease());
		List<String> command = new ArrayList<>(
				List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1",
						"-XX:+UseSerialGC", "-cp", classPath, "-Did=" + id, Release.class.getName()));
		command.addAll(List.of(properties));
		String output = new String(
				new ProcessBuilder(command).redirectErrorStream(true).start().getInputStream().readAllBytes(),
				StandardCharsets.UTF_8);
		assertThat(output).contains("FROM " + Path.of(System.getProperty(OtherClassPath.RELEASED_JAR)).toUri().toURL());
		return output;
	}

	static final class Release {

		public static void main(String[] properties) {
			System.out.println("FROM " + SoapExchange.class.getProtectionDomain().getCodeSource().getLocation());
			String id = System.getProperty("id");
			try (App app = App.client(properties)) {
				SoapExchangeRepository history = app.bean(SoapExchangeRepository.class);
				history.add(sample(id));
				await().ignoreExceptions().until(() -> history.findById(id).isPresent());
				System.out.println("STORED " + history.findAll()
					.stream()
					.filter((stored) -> stored.equals(sample(stored.id())))
					.map(SoapExchange::id)
					.toList());
			}
		}

	}

}
