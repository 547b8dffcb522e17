package dev.soaptrace.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

import dev.soaptrace.exchange.CapturedMessage;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.internal.history.History;
import dev.soaptrace.internal.history.StoreException;
import dev.soaptrace.testing.Server;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

import org.springframework.aop.framework.ProxyFactory;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;

import static dev.soaptrace.internal.jdbc.Histories.add;
import static dev.soaptrace.internal.jdbc.Histories.awaitWritten;
import static dev.soaptrace.internal.jdbc.Histories.eventually;
import static dev.soaptrace.internal.jdbc.Histories.exchange;
import static dev.soaptrace.internal.jdbc.Histories.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

/**
 * Several instances and applications in one database, and what can go wrong with it.
 */
@ParameterizedClass
@EnumSource(Server.class)
class SharedDatabaseTests {

	@Parameter
	Server server;

	@AutoClose
	final Histories histories = new Histories();

	String url;

	JdbcTemplate sql;

	@BeforeEach
	void createDatabase() {
		this.url = this.server.newDatabase();
		this.sql = Server.sql(this.url);
	}

	private int count(String table) {
		return this.sql.queryForObject("SELECT COUNT(*) FROM soaptrace_" + table, Integer.class);
	}

	private List<JdbcHistory> startTogether(String... properties) {
		List<CompletableFuture<JdbcHistory>> starting = IntStream.range(0, 4)
			.mapToObj((i) -> CompletableFuture.supplyAsync(() -> this.histories.open(this.url, "shop", properties),
					(task) -> new Thread(task).start()))
			.toList();
		return starting.stream().map(CompletableFuture::join).toList();
	}

	@Test
	void instancesStartTogetherAndAReaderOfWhatIsNewMissesNothing() {
		List<JdbcHistory> instances = startTogether();
		assertThat(instances).allSatisfy((instance) -> assertThat(instance.status().problem()).isNull());
		Deque<String> read = new ArrayDeque<>();
		Runnable catchUp = () -> {
			List<String> fresh = new ArrayList<>();
			String next = null;
			do {
				History.Listing page = instances.get(0)
					.list(SoapExchangeQuery.builder().after(read.peekLast()).before(next).build());
				page.exchanges().forEach((entry) -> fresh.add(0, entry.exchange().id()));
				next = page.next();
			}
			while (next != null);
			read.addAll(fresh);
		};
		for (int round = 0; round < 30; round++) {
			for (int i = 0; i < instances.size(); i++) {
				add(instances.get(i), round + "-" + i + "-", 25, Outcome.values()[i % 3]);
				catchUp.run();
			}
		}
		eventually(() -> {
			catchUp.run();
			assertThat(read.size()).isEqualTo(3000);
		});
		assertThat(Set.copyOf(read)).hasSize(3000);
	}

	@Test
	void instancesTrimTogetherToTheCapacityAndTheRetention() {
		JdbcHistory other = this.histories.open(this.url, "other");
		other.add(SoapExchange.builder("others", Instant.now().minus(Duration.ofDays(3)), Side.CLIENT).build());
		List<JdbcHistory> instances = startTogether("jdbc.capacity=100", "jdbc.retention=2");
		instances.get(0)
			.add(SoapExchange.builder("old", Instant.now().minus(Duration.ofDays(3)), Side.CLIENT)
				.outcome(Outcome.FAULT)
				.build());
		add(instances.get(0), "f", 10, Outcome.FAULT);
		instances.forEach((instance) -> add(instance, "s" + instances.indexOf(instance) + "-", 600, Outcome.SUCCESS));
		instances.forEach(Histories::awaitWritten);
		eventually(() -> assertThat(ids(instances.get(1))).hasSize(100).contains("f0", "f9").doesNotContain("old"));
		assertThat(ids(other)).containsExactly("others");
		assertThat(count("field")).isEqualTo(100);
		this.sql.execute("DELETE FROM soaptrace_exchange");
		add(instances.get(0), "anew", 5, Outcome.SUCCESS);
		eventually(() -> assertThat(instances.get(0).list(SoapExchangeQuery.builder().build()).total()).isEqualTo(5));
		assertThat(ids(instances.get(0))).hasSize(5);
	}

	@Test
	void applicationSeesAndClearsItsOwnUnlessItNamesOthers() {
		JdbcHistory shop = this.histories.open(this.url, "shop", "jdbc.other-applications=stock,unknown");
		JdbcHistory stock = this.histories.open(this.url, "stock");
		JdbcHistory secret = this.histories.open(this.url, "Stock");
		for (JdbcHistory history : List.of(shop, stock, secret, shop)) {
			history.add(exchange("x" + count("exchange")).traceId("t").fields(Map.of("order", "1")).build());
			awaitWritten(history);
		}
		assertThat(ids(shop, SoapExchangeQuery.builder().traceId("t"))).containsExactly("x3", "x1", "x0");
		assertThat(ids(shop, SoapExchangeQuery.builder().before("x1"))).containsExactly("x0");
		assertThat(ids(stock, SoapExchangeQuery.builder().fields(Map.of("order", "1")))).containsExactly("x1");
		assertThat(shop.findById("x1")).isPresent();
		assertThat(shop.findById("x2")).isEmpty();
		shop.clear();
		assertThat(ids(shop)).containsExactly("x1");
		assertThat(count("field")).isEqualTo(2);
	}

	@Test
	void searchThatRunsOutOfTimeSaysHowFarItGotAndCanGoOn() {
		JdbcHistory history = this.histories.open(this.url, "shop");
		add(history, "needle", 1, Outcome.SUCCESS);
		add(history, "hay", 4500, Outcome.SUCCESS);
		awaitWritten(history);
		SoapExchangeQuery.Builder query = SoapExchangeQuery.builder().words(List.of("needle"));
		History.Listing first = history.list(query.build(), Duration.ZERO);
		assertThat(first.exchanges()).isEmpty();
		assertThat(first.next()).isEqualTo("hay2500");
		assertThat(first.searchedBackTo()).isEqualTo(history.findById("hay2500").orElseThrow().timestamp());
		History.Listing rest = history.list(query.before(first.next()).build());
		assertThat(rest.exchanges()).hasSize(1);
		assertThat(rest.searchedBackTo()).isNull();
		assertThat(history.list(SoapExchangeQuery.builder().build())).satisfies((page) -> {
			assertThat(page.exchanges()).hasSize(1000);
			assertThat(page.next()).isEqualTo("hay3500");
		});
	}

	@Test
	void badRowsCostOnlyThemselves() {
		JdbcHistory history = this.histories.open(this.url, "shop");
		this.sql.execute("ALTER TABLE soaptrace_exchange ADD CONSTRAINT picky CHECK (operation <> 'bad')");
		IntStream.range(0, 100)
			.forEach((i) -> history
				.add(exchange((i == 70) ? "x".repeat(65) : "x" + i).operation((i % 99 == 0) ? "Bad" : "Good").build()));
		awaitWritten(history);
		assertThat(ids(history)).hasSize(97);
		assertThat(history.status()).extracting(History.Status::dropped, History.Status::problem)
			.containsExactly(3L, null);
	}

	@Test
	void whileNoRowIsTakenTheyWaitAndSuccessesAreDroppedFirst() {
		JdbcHistory history = this.histories.open(this.url, "shop", "max-size=120KB");
		this.sql.execute("ALTER TABLE soaptrace_exchange ADD CONSTRAINT no_room CHECK (seq < 0)");
		add(history, "first", 1, Outcome.SUCCESS);
		eventually(() -> assertThat(history.status().problem()).containsIgnoringCase("no_room"));
		add(history, "f", 50, Outcome.FAULT);
		add(history, "s", 500, Outcome.SUCCESS);
		assertThat(history.status().delay()).isPositive();
		this.sql.execute("ALTER TABLE soaptrace_exchange DROP CONSTRAINT no_room");
		awaitWritten(history);
		assertThat(ids(history)).contains("first0", "f0", "f49", "s499")
			.doesNotContain("s0")
			.hasSize(551 - (int) history.status().dropped());
		eventually(() -> assertThat(history.status().problem()).isNull());
	}

	@Test
	void commitThatWentThroughButSeemedToFailIsNotRepeated() {
		AtomicInteger lostAnswers = new AtomicInteger();
		this.histories.open(this.url, "shop").close();
		JdbcHistory history = this.histories.on(new DriverManagerDataSource(this.url) {

			@Override
			public Connection getConnection() throws SQLException {
				ProxyFactory proxy = new ProxyFactory(Connection.class, (MethodInterceptor) (call) -> {
					Object result = call.proceed();
					if (call.getMethod().getName().equals("commit") && count("exchange") > 0
							&& lostAnswers.getAndIncrement() < 2) {
						throw new SQLException("Connection reset", "08006");
					}
					return result;
				});
				proxy.setTarget(super.getConnection());
				return (Connection) proxy.getProxy();
			}

		});
		add(history, "x", 20, Outcome.SUCCESS);
		awaitWritten(history);
		assertThat(lostAnswers).hasValueGreaterThan(1);
		assertThat(ids(history)).hasSize(20);
		assertThat(history.status().dropped()).isZero();
	}

	@Test
	void connectionGoesBackAsItCameAndShutdownFlushes() throws SQLException {
		try (SingleConnectionDataSource one = new SingleConnectionDataSource(this.url, true)) {
			Connection connection = one.getConnection();
			connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
			List<?> session = sessionOf(one);
			JdbcHistory history = this.histories.on(one);
			add(history, "x", 600, Outcome.SUCCESS);
			history.close();
			assertThat(count("exchange")).isEqualTo(600);
			assertThat(List.of(connection.getAutoCommit(), connection.getTransactionIsolation(),
					connection.getNetworkTimeout(), connection.createStatement().getQueryTimeout()))
				.containsExactly(true, Connection.TRANSACTION_SERIALIZABLE, 0, 0);
			assertThat(sessionOf(one)).isEqualTo(session);
		}
	}

	private List<?> sessionOf(SingleConnectionDataSource connection) {
		return new JdbcTemplate(connection).queryForList(switch (this.server) {
			case H2 -> "SELECT CURRENT_SCHEMA";
			case POSTGRESQL -> "SELECT name, setting FROM pg_settings";
			case MARIADB ->
				"SELECT DATABASE(), @@idle_transaction_timeout, @@tx_isolation, COUNT(*) FROM information_schema.USER_VARIABLES";
		});
	}

	@Test
	void missingTablesAndANewerVersionSayWhatToDoAndLoseNothing() {
		JdbcHistory history = this.histories.open(this.url, "shop",
				"jdbc.initialize-schema=" + ((this.server == Server.H2) ? "never" : "embedded"));
		String script = Dialect.valueOf(this.server.name()).script();
		add(history, "x", 1, Outcome.SUCCESS);
		assertThatExceptionOfType(StoreException.class).isThrownBy(history::findAll)
			.withMessageContainingAll("initialize-schema", script);
		new ResourceDatabasePopulator(new ClassPathResource(script), new ClassPathResource(script))
			.execute(this.sql.getDataSource());
		awaitWritten(history);
		this.sql.execute("UPDATE soaptrace_store SET version = 2");
		add(history, "y", 1, Outcome.SUCCESS);
		eventually(() -> assertThat(history.status().problem()).contains("version 2", "Upgrade soaptrace"));
		assertThatExceptionOfType(StoreException.class).isThrownBy(history::clear).withMessageContaining("version 2");
		assertThat(count("exchange")).isOne();
		this.sql.execute("UPDATE soaptrace_store SET version = 1");
		eventually(() -> assertThat(ids(history)).containsExactly("y0", "x0"));
	}

	@Test
	void tableThatHasGoneIsCreatedAgainOnlyByTheNextStart() {
		JdbcHistory history = this.histories.open(this.url, "shop");
		this.sql.execute("DROP TABLE soaptrace_field");
		add(history, "x", 1, Outcome.SUCCESS);
		eventually(
				() -> assertThat(history.status().problem()).contains("has gone missing from the schema", "restart"));
		await().during(Duration.ofMillis(2500)).until(() -> history.status().waiting() == 1);
		this.histories.open(this.url, "shop");
		eventually(() -> assertThat(ids(history)).containsExactly("x0"));
	}

	@Test
	void numbersGoOnWhenTheRowThatHeldTheLastIsLost() {
		JdbcHistory history = this.histories.open(this.url, "shop");
		add(history, "old", 2, Outcome.SUCCESS);
		awaitWritten(history);
		this.sql.execute("DELETE FROM soaptrace_store");
		add(history, "new", 1, Outcome.SUCCESS);
		eventually(() -> assertThat(history.status().problem()).contains("The row of soaptrace_store"));
		this.histories.open(this.url, "shop");
		awaitWritten(history);
		assertThat(ids(history)).containsExactly("new0", "old1", "old0");
	}

	@Test
	void exchangeLargerThanTheQueueLosesItsMessagesAndNoOtherExchange() {
		JdbcHistory history = this.histories.open(this.url, "shop", "max-size=120KB");
		add(history, "x", 20, Outcome.FAULT);
		history.add(exchange("huge").outcome(Outcome.FAULT)
			.request(new CapturedMessage(null, 1, Map.of(), "x".repeat(100_000), null, false, List.of(), null))
			.build());
		awaitWritten(history);
		assertThat(history.findAll()).hasSize(21).allMatch((exchange) -> exchange.request() == null);
	}

	/** Release 0.2.0 made these tables and rows. Never regenerate them. */
	@Test
	void databaseOfVersionOneOpensWhole() {
		ResourceDatabasePopulator sample = new ResourceDatabasePopulator(
				new ClassPathResource("version-1-" + this.server.name().toLowerCase(Locale.ROOT) + ".sql", getClass()),
				new ClassPathResource("version-1-rows.sql", getClass()));
		sample.setSqlScriptEncoding("UTF-8");
		sample.execute(this.sql.getDataSource());
		JdbcHistory history = this.histories.open(this.url, "shop", "jdbc.retention=100000d",
				"jdbc.initialize-schema=never");
		Instant time = Instant.parse("2026-03-14T12:00:00.123456789Z");
		assertThat(history.findAll()).containsExactly(SoapExchange.builder("bare", time, Side.CLIENT).build(),
				HistoryContractTests.full("full", time, "Zoë"));
		assertThat(ids(history,
				SoapExchangeQuery.builder()
					.fields(Map.of("order", "ZOË"))
					.operation("zoë")
					.words(List.of("zoë"))
					.from(time.minusSeconds(1))))
			.containsExactly("full");
		add(history, "new", 1, Outcome.SUCCESS);
		eventually(() -> assertThat(ids(history)).containsExactly("new0", "bare", "full"));
	}

}
