package dev.soaptrace.internal.jdbc;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

import javax.sql.DataSource;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.history.ExchangeQueue;
import dev.soaptrace.internal.history.History;
import dev.soaptrace.internal.history.StoreException;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Server;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.sdk.trace.data.SpanData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.StringUtils;
import org.springframework.ws.client.core.WebServiceTemplate;

import static dev.soaptrace.internal.jdbc.Histories.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * The history in a database, as an application sets it up.
 */
@ExtendWith(OutputCaptureExtension.class)
class JdbcApplicationTests {

	static final String JDBC = "soaptrace.history.store=jdbc";

	static final String NAME = "spring.application.name=shop";

	static final String REQUEST = Soap
		.envelope(Soap.payload("Fail", "<orderId>4711</orderId><password>hunter2secret</password>"));

	static final String WITH_JDBC = App.with("jdbc|flyway");

	private static JsonNode list(App app, String query) {
		return app.get("/actuator/soaptraces" + query).json();
	}

	@Test
	void instancesShareMaskedExchangesAndTheSwitchForCapture() {
		String url = Server.H2.newDatabase();
		String[] properties = { JDBC, NAME, "soaptrace.history.jdbc.url=" + url,
				"soaptrace.messages.allow-runtime-change=true" };
		try (App one = App.server(List.of(Shop.class), properties);
				App two = App.server(List.of(Shop.class),
						StringUtils.addStringToArray(properties, "soaptrace.history.instance=second"));
				App locked = App.server(List.of(), Arrays.copyOf(properties, 3))) {
			assertThat(HttpMessage
				.send(one.port(), "POST", "/actuator/soaptraces",
						"{\"capture\":\"all\"}".getBytes(StandardCharsets.UTF_8), "Content-Type: application/json")
				.status()).isEqualTo(200);
			eventually(() -> assertThat(list(two, "").get("capture")).isEqualTo(list(one, "").get("capture")));
			two.post(REQUEST);
			one.post(REQUEST);
			eventually(() -> assertThat(list(locked, "?q=4711").get("exchanges")).hasSize(2));
			assertThat(list(locked, "").at("/capture/mode").asString()).isEqualTo("none");
			assertThat(one.exchange().instance()).endsWith(":" + one.port());
			assertThat(list(one, "?instance=second").at("/exchanges/0/application").asString()).isEqualTo("shop");
			assertThat(one.get("/actuator/soaptraces/" + two.exchange().id()).text())
				.contains("<password>***</password>");
			assertThat(Server.sql(url).queryForList("SELECT * FROM soaptrace_exchange").toString()).contains("4711")
				.doesNotContain("hunter2");
			assertThat(two.get("/actuator/soapoperations").json().get("instance").asString()).isEqualTo("second");
			assertThat(HttpMessage.send(one.port(), "DELETE", "/actuator/soaptraces", new byte[0]).status())
				.isEqualTo(204);
			assertThat(list(two, "").get("total").asInt()).isZero();
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "soaptrace.history.jdbc.url", "spring.datasource.url" })
	void callThatABeanMakesWhileItIsDestroyedIsStored(String property) {
		String url = Server.POSTGRESQL.newDatabase();
		App.client(List.of(LogsOut.class), JDBC, NAME, WITH_JDBC, "spring.flyway.enabled=false",
				"soaptrace.history.jdbc.initialize-schema=always", property + "=" + url)
			.close();
		assertThat(Server.sql(url).queryForList("SELECT operation FROM soaptrace_exchange", String.class))
			.containsExactly("logout");
	}

	@Test
	void readersTakeOneConnectionBetweenThem() {
		AtomicInteger reading = new AtomicInteger();
		LongAccumulator most = new LongAccumulator(Math::max, 0);
		try (Histories histories = new Histories()) {
			JdbcHistory history = histories.on(new DriverManagerDataSource(Server.H2.newDatabase()) {

				@Override
				public Connection getConnection() throws SQLException {
					if (!ExchangeQueue.isWriting()) {
						most.accumulate(reading.incrementAndGet());
						LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(30));
						reading.decrementAndGet();
					}
					return super.getConnection();
				}

			});
			IntStream.range(0, 5)
				.mapToObj((i) -> CompletableFuture.runAsync(history::findAll, (task) -> new Thread(task).start()))
				.toList()
				.forEach(CompletableFuture::join);
		}
		assertThat(most.get()).isOne();
	}

	@Test
	void readerGivesUpOnAPoolThatBlocksAndReturnsTheLateConnection() {
		CompletableFuture<Void> up = new CompletableFuture<>();
		List<Connection> given = new CopyOnWriteArrayList<>();
		try (Histories histories = new Histories()) {
			JdbcHistory history = histories.on(new DriverManagerDataSource(Server.H2.newDatabase()) {
				@Override
				public Connection getConnection() throws SQLException {
					Connection connection = super.getConnection();
					if (!ExchangeQueue.isWriting()) {
						given.add(connection);
						up.join();
					}
					return connection;
				}
			});
			assertThatExceptionOfType(StoreException.class).isThrownBy(history::findAll)
				.withMessageContaining("no connection");
			up.complete(null);
			assertThat(history.findAll()).isEmpty();
			assertThat(given).hasSize(2).allSatisfy((connection) -> assertThat(connection.isClosed()).isTrue());
		}
	}

	@ParameterizedTest
	@CsvSource({ "10.5.23-MariaDB-0+deb11u1, true", "5.5.5-10.3.39-MariaDB, true", "5.5.5-10.11.6-MariaDB, false",
			"11.4.2-MariaDB, false" })
	void mariaDbThatIsTooOldIsNotSupported(String version, boolean refused) {
		DatabaseMetaData database = (DatabaseMetaData) Proxy.newProxyInstance(getClass().getClassLoader(),
				new Class<?>[] { DatabaseMetaData.class }, (proxy, method, arguments) -> version);
		Connection connection = (Connection) Proxy.newProxyInstance(getClass().getClassLoader(),
				new Class<?>[] { Connection.class }, (proxy, method, arguments) -> database);
		assertThat(catchThrowable(() -> Dialect.of(connection)) instanceof Dialect.UnsupportedException)
			.isEqualTo(refused);
	}

	@Test
	void rowsWaitWhileOnlyCommitsFail() {
		String url = Server.POSTGRESQL.newDatabase();
		try (Histories histories = new Histories()) {
			JdbcHistory history = histories.open(url, "shop");
			Server.sql(url)
				.execute(
						"""
								CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE EXCEPTION ''no commit''; END';
								CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT ON soaptrace_exchange INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION refuse()""");
			Histories.add(history, "x", 20, Outcome.FAULT);
			eventually(() -> assertThat(history.status().problem()).contains("no commit"));
			Server.sql(url).execute("DROP TRIGGER at_commit ON soaptrace_exchange");
			eventually(() -> assertThat(history.findAll()).hasSize(20));
		}
	}

	@Test
	void ownUrlLeavesBootsDataSourceAlone() {
		try (App app = App.client(JDBC, NAME, WITH_JDBC, "spring.flyway.enabled=false",
				"soaptrace.history.jdbc.url=" + Server.H2.newDatabase())) {
			assertThat(app.context.getBeanNamesForType(DataSource.class)).containsExactly("dataSource");
			assertThat(app.bean(JdbcTemplate.class).queryForList("SHOW TABLES")).isEmpty();
		}
	}

	@Test
	void scriptWorksAsAMigrationOfFlyway(@TempDir Path folder, CapturedOutput output) throws IOException {
		Files.write(folder.resolve("V1__soaptrace.sql"),
				new ClassPathResource(Dialect.H2.script()).getContentAsByteArray());
		try (App app = App.client(JDBC, NAME, WITH_JDBC, "spring.flyway.locations=filesystem:" + folder,
				"soaptrace.history.jdbc.initialize-schema=never")) {
			assertThat(app.bean(SoapExchangeRepository.class).findAll()).isEmpty();
			assertThat(output).doesNotContain("is down");
		}
	}

	@Test
	void writesStayOutOfTheApplicationsTransactionAndLeaveNoSpans() {
		try (App app = App.client(List.of(ObservedDatabase.class), JDBC, NAME, "spring.main.lazy-initialization=true");
				Partner partner = new Partner()) {
			SoapExchangeRepository history = app.bean(SoapExchangeRepository.class);
			Soap.call(app.template(), partner.uri(), Soap.payload("Order", ""));
			Histories.awaitWritten(History.of(history));
			assertThat(app.spans()).extracting(SpanData::getName).containsExactly("soap Order");
			DataSource dataSource = app.bean(DataSource.class);
			JdbcTemplate sql = new JdbcTemplate(dataSource);
			sql.execute("CREATE TABLE orders (id INT)");
			new TransactionTemplate(new DataSourceTransactionManager(dataSource))
				.executeWithoutResult((transaction) -> {
					sql.update("INSERT INTO orders VALUES (1)");
					history.clear();
					Soap.call(app.template(), partner.uri(), Soap.payload("Order", ""));
					assertThat(sql.queryForList("SELECT * FROM orders")).hasSize(1);
					transaction.setRollbackOnly();
				});
			eventually(() -> assertThat(history.findAll()).hasSize(1));
			assertThat(sql.queryForList("SELECT * FROM orders")).isEmpty();
			assertThat(app.spans()).extracting(SpanData::getName).contains("observed", "instrumented");
		}
	}

	@Test
	void databaseThatIsDownStopsNeitherTheStartNorACall(CapturedOutput output) {
		String url = Partner.nobody().replace("http:", "jdbc:postgresql:") + "?password=hunter2secret";
		try (App app = App.server(List.of(Shop.class), JDBC, NAME, "soaptrace.history.jdbc.url=" + url)) {
			assertThat(app.post(REQUEST).status()).isEqualTo(500);
			app.exchange();
			HttpMessage answer = app.get("/actuator/soaptraces");
			assertThat(answer.status()).isEqualTo(503);
			assertThat(answer.text()).contains("refused").doesNotContain("hunter2");
			eventually(() -> assertThat(app.bean(MeterRegistry.class).get("soaptrace.history.waiting").gauge().value())
				.isOne());
			assertThat(app.bean(MeterRegistry.class).get("soaptrace.history.dropped").functionCounter().count())
				.isZero();
		}
		assertThat(output.getOut()).containsOnlyOnce("is down")
			.contains("1 exchanges were dropped at shutdown")
			.doesNotContain("hunter2");
	}

	@ParameterizedTest
	@CsvSource({ "capacity=1, one DataSource bean", "url=jdbc:oracle:thin:me/hunter2@db, no JDBC driver",
			"url=jdbc:mariadb://me:hunter2@127.0.0.1:1/db, user before the host", "username=me, apply only to it",
			"capacity=0, must be positive", "retention=0, must be positive" })
	void setUpThatCanNeverWorkStopsTheStart(String property, String advice) {
		assertThat(NestedExceptionUtils
			.getMostSpecificCause(catchThrowable(() -> App.client(JDBC, NAME, "soaptrace.history.jdbc." + property))))
			.hasMessageContaining(advice)
			.hasMessageNotContaining("hunter2");
	}

	@Test
	void unsupportedDatabaseStopsTheStartAndIsNamed() throws SQLException {
		DataSource oracle = org.mockito.Mockito.mock(DataSource.class, org.mockito.Answers.RETURNS_DEEP_STUBS);
		org.mockito.Mockito.when(oracle.getConnection().getMetaData().getDatabaseProductName()).thenReturn("Oracle");
		org.mockito.Mockito.when(oracle.getConnection().getMetaData().getDatabaseProductVersion()).thenReturn("23");
		try (Histories histories = new Histories()) {
			assertThatExceptionOfType(BadPropertyException.class).isThrownBy(() -> histories.on(oracle))
				.withMessageContainingAll("Oracle", "H2, PostgreSQL and MariaDB");
		}
	}

	static class LogsOut implements DisposableBean {

		private final WebServiceTemplate template = new WebServiceTemplate();

		/** It is destroyed before the data source only if it needs that. */
		LogsOut(DataSource dataSource) {
		}

		@Override
		public void destroy() {
			try (Partner partner = new Partner()) {
				Soap.call(this.template, partner.uri(), Soap.payload("Logout", ""));
			}
		}

	}

	/**
	 * A data source with spans from both Micrometer and OpenTelemetry.
	 */
	static class ObservedDatabase {

		@Bean
		DataSource dataSource(ObservationRegistry registry, OpenTelemetry telemetry) {
			return new TransactionAwareDataSourceProxy(new DriverManagerDataSource(Server.H2.newDatabase()) {

				@Override
				public Connection getConnection() throws SQLException {
					telemetry.getTracer("jdbc").spanBuilder("instrumented").startSpan().end();
					return Observation.createNotStarted("observed", registry)
						.observeChecked(() -> super.getConnection());
				}

			});
		}

	}

}
