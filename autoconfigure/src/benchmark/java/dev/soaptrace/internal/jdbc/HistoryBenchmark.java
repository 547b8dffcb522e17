package dev.soaptrace.internal.jdbc;

import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

import dev.soaptrace.benchmark.ClientCalls;
import dev.soaptrace.benchmark.Messages;
import dev.soaptrace.benchmark.Variant;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.history.History;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Server;

import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * Measures the history on a PostgreSQL that it starts on loopback.
 */
public final class HistoryBenchmark {

	private static final int BLOCK = 10_000;

	private static final Instant START = Instant.now().minus(Duration.ofDays(2));

	private final Random random = new Random(1);

	private final SoapExchange template;

	private HistoryBenchmark(SoapExchange template) {
		this.template = template;
	}

	public static void run() throws Exception {
		System.out.println();
		HistoryBenchmark benchmark = new HistoryBenchmark(timeAddedToACall());
		benchmark.rowsPerSecond(false);
		benchmark.rowsPerSecond(true);
		benchmark.aMillion();
	}

	/** Prints the median differences within rounds, and returns a captured exchange. */
	private static SoapExchange timeAddedToACall() throws Exception {
		String field = "soaptrace.payload.fields.order=item/@id";
		try (App memory = start(); App jdbc = start("soaptrace.history.store=jdbc", "soaptrace.history.jdbc.initialize-schema=always",
				"soaptrace.history.jdbc.url=" + Server.POSTGRESQL.newDatabase()); App capturing = start("soaptrace.messages.capture=all", field)) {
			Messages messages = Messages.ofSize(1000);
			List<Callable<Object>> calls = List.of(ClientCalls.create(Variant.BARE, messages, null),
					ClientCalls.create(Variant.DEFAULTS, messages, memory.context), ClientCalls.create(Variant.DEFAULTS, messages, jdbc.context));
			int rounds = 30_000;
			long[][] nanos = new long[3][rounds];
			List<Integer> order = Arrays.asList(0, 1, 2);
			Random random = new Random(1);
			for (int round = -rounds; round < rounds; round++) {
				Collections.shuffle(order, random);
				for (int variant : order) {
					long start = System.nanoTime();
					calls.get(variant).call();
					nanos[variant][Math.max(round, 0)] = System.nanoTime() - start;
				}
				if (round % 1000 == 0) {
					memory.forget();
					jdbc.forget();
				}
			}
			History history = History.of(jdbc.bean(SoapExchangeRepository.class));
			Histories.awaitWritten(history);
			Assert.state(history.list(SoapExchangeQuery.builder().limit(0).build()).total() == 2L * rounds, "Every call must be stored");
			double inMemory = median(IntStream.range(0, rounds).mapToLong((i) -> nanos[1][i] - nanos[0][i])) / 1000;
			double inDatabase = median(IntStream.range(0, rounds).mapToLong((i) -> nanos[2][i] - nanos[0][i])) / 1000;
			print("Microseconds added to a call: memory, jdbc", inMemory, inDatabase);
			ClientCalls.create(Variant.CAPTURE, messages, capturing.context).call();
			return capturing.exchange();
		}
	}

	private static App start(String... properties) {
		return App.client(StringUtils.addStringToArray(properties, "spring.application.name=shop"));
	}

	private SoapExchange exchange(int number, boolean captured) {
		SoapExchange like = this.template;
		return SoapExchange.builder(key(number), START.plusMillis(100L * number), Side.CLIENT)
			.duration(like.duration()).operation(like.operation()).namespace(like.namespace()).uri(like.uri()).partner(like.partner())
			.transport(like.transport()).soapVersion(like.soapVersion()).status(like.status()).phases(like.phases())
			.application(like.application()).instance(like.instance())
			.outcome(captured ? Outcome.FAULT : Outcome.SUCCESS)
			.traceId(key(number / 2) + key(number / 2))
			.spanId(key(-number))
			.fields(Map.of("order", "order-" + number / 4))
			.request(captured ? like.request() : null)
			.response(captured ? like.response() : null)
			.build();
	}

	/** Scatters numbers as real ids are scattered in an index. */
	private static String key(int number) {
		return HexFormat.of().toHexDigits(new SplittableRandom(number).nextLong());
	}

	/** The two take turns, a block at a time, in a database each. */
	private void rowsPerSecond(boolean captured) throws SQLException {
		String ourUrl = Server.POSTGRESQL.newDatabase();
		String plainUrl = Server.POSTGRESQL.newDatabase();
		int blocks = 4;
		long[] nanos = new long[2];
		try (Histories histories = new Histories(); Connection plain = DriverManager.getConnection(plainUrl)) {
			histories.open(plainUrl, "shop").close();
			JdbcHistory history = histories.open(ourUrl, "shop", "max-size=200MB");
			plain.setAutoCommit(false);
			for (int block = 0; block <= blocks; block++) {
				List<SoapExchange> exchanges = IntStream.range(block * BLOCK, (block + 1) * BLOCK).mapToObj((i) -> exchange(i, captured)).toList();
				long start = System.nanoTime();
				exchanges.forEach(history::add);
				Histories.awaitWritten(history);
				long ours = System.nanoTime() - start;
				long theirs = insertPlainly(plain, exchanges, block * BLOCK);
				// The first block warms up.
				nanos[0] += (block > 0) ? theirs : 0;
				nanos[1] += (block > 0) ? ours : 0;
			}
			Assert.state(history.status().dropped() == 0, "Every row must be stored");
		}
		String kind = captured ? "with two 1 KB messages" : "without messages";
		print("Rows a second, " + kind + ": plain batch, ours", 1e9 * blocks * BLOCK / nanos[0], 1e9 * blocks * BLOCK / nanos[1]);
		System.out.printf("| Bytes of a stored exchange %s, with indexes | %d |%n", kind, Server.sql(ourUrl).queryForObject(
				"SELECT (pg_total_relation_size('soaptrace_exchange') + pg_total_relation_size('soaptrace_field')) / COUNT(*) FROM soaptrace_exchange", Long.class));
	}

	/** Times the statements alone: the rows are ready before the clock starts. */
	private static long insertPlainly(Connection connection, List<SoapExchange> exchanges, long lastSeq) throws SQLException {
		long nanos = 0;
		long seq = lastSeq;
		try (PreparedStatement rows = connection.prepareStatement(Row.INSERT); PreparedStatement fields = connection.prepareStatement(Row.INSERT_FIELD)) {
			for (int first = 0; first < exchanges.size(); first += 250) {
				List<Row> batch = exchanges.subList(first, first + 250).stream().map(Row::of).toList();
				long start = System.nanoTime();
				for (Row row : batch) {
					Sql.bind(rows, Encoding.ANY, row.parameters(++seq, "shop"));
					rows.addBatch();
					fields.setLong(1, seq);
					fields.setLong(2, row.fieldHashes()[0]);
					fields.addBatch();
				}
				rows.executeBatch();
				fields.executeBatch();
				connection.commit();
				nanos += System.nanoTime() - start;
			}
		}
		return nanos;
	}

	/** The two sizes are in a database each, and are asked in turns. */
	private void aMillion() {
		try (Histories histories = new Histories()) {
			String largeUrl = Server.POSTGRESQL.newDatabase();
			JdbcHistory small = histories.open(Server.POSTGRESQL.newDatabase(), "shop");
			JdbcHistory large = histories.open(largeUrl, "shop");
			fill(small, 0, 100_000);
			List<Long> heap = new ArrayList<>();
			for (int fifth = 0; fifth < 5; fifth++) {
				fill(large, fifth * 200_000, (fifth + 1) * 200_000);
				heap.add(heapMegabytes());
			}
			compare("First page", small, large, (history, n) -> listed(history, SoapExchangeQuery.builder(), 200));
			compare("First page of failures", small, large, (history, n) -> listed(history, SoapExchangeQuery.builder().outcomes(Set.of(Outcome.FAULT)), 200));
			compare("By id", small, large, (history, n) -> history.findById(key(n)).orElseThrow());
			compare("By trace id", small, large, (history, n) -> listed(history, SoapExchangeQuery.builder().traceId(key(n / 2) + key(n / 2)), 2));
			compare("By field", small, large, (history, n) -> listed(history, SoapExchangeQuery.builder().fields(Map.of("order", "order-" + n / 4)), 4));
			compare("A second of time", small, large, (history, n) -> listed(history,
					SoapExchangeQuery.builder().from(START.plusMillis(100L * n)).to(START.plusMillis(100L * n + 1000)), 10));
			long start = System.nanoTime();
			int requests = 0;
			for (String next = null; next != null || requests == 0; requests++) {
				next = large.list(SoapExchangeQuery.builder().words(List.of("absent")).before(next).build()).next();
			}
			System.out.printf(Locale.ROOT, "| Text search of the million | %.1f s in %d requests |%n", (System.nanoTime() - start) / 1e9, requests);
			start = System.nanoTime();
			Assert.state(LongStream.of(large.chart(SoapExchangeQuery.builder().build(), 90).calls()).sum() == 1_000_000, "The chart must be whole");
			System.out.printf(Locale.ROOT, "| Chart of the million | %.1f s |%n", (System.nanoTime() - start) / 1e9);
			heap.add(heapMegabytes());
			System.out.printf("| MB of heap after each 200,000, and after the searches, of %d | %s |%n", Runtime.getRuntime().maxMemory() >> 20, heap);
		}
	}

	/** One exchange in ten is a failure with its messages. */
	private void fill(JdbcHistory history, int from, int to) {
		for (int i = from; i < to; i++) {
			history.add(exchange(i, i % 10 == 0));
			if (i % 5000 == 4999) {
				Histories.awaitWritten(history);
			}
		}
		Assert.state(history.status().dropped() == 0, "Every row must be stored");
	}

	private static void listed(JdbcHistory history, SoapExchangeQuery.Builder query, int expected) {
		Assert.state(history.list(query.limit(200).build()).exchanges().size() == expected, "The answer must be whole");
	}

	private void compare(String what, JdbcHistory small, JdbcHistory large, BiConsumer<JdbcHistory, Integer> lookUp) {
		long[][] nanos = new long[2][200];
		for (int round = -100; round < 200; round++) {
			for (int size = 0; size < 2; size++) {
				int number = this.random.nextInt((size == 0) ? 99_000 : 999_000);
				long start = System.nanoTime();
				lookUp.accept((size == 0) ? small : large, number);
				nanos[size][Math.max(round, 0)] = System.nanoTime() - start;
			}
		}
		print(what + ", milliseconds: 100,000, a million", median(LongStream.of(nanos[0])) / 1e6, median(LongStream.of(nanos[1])) / 1e6);
	}

	private static long heapMegabytes() {
		System.gc();
		return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
	}

	private static double median(LongStream values) {
		long[] sorted = values.sorted().toArray();
		return sorted[sorted.length / 2];
	}

	private static void print(String what, double base, double value) {
		System.out.printf(Locale.ROOT, "| %s | %.2f | %.2f | %.2f |%n", what, base, value, value / base);
	}

}
