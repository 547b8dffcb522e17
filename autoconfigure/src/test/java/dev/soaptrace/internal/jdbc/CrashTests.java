package dev.soaptrace.internal.jdbc;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Server;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

import org.springframework.jdbc.core.JdbcTemplate;

import static dev.soaptrace.internal.jdbc.Histories.eventually;
import static org.assertj.core.api.Assertions.assertThat;

/**
 * Two application processes on one PostgreSQL, under load, while first the database and
 * then one of them is killed.
 */
class CrashTests {

	private static final int MAX_CALLS = 30_000;

	@TempDir
	Path folder;

	@Test
	void nothingIsStoredTwiceAndTheSurvivorAccountsForEveryExchange() throws Exception {
		String url = Server.POSTGRESQL.newDatabase();
		JdbcTemplate sql = Server.sql(url);
		try (Node survivor = new Node("survivor", url); Node victim = new Node("victim", url)) {
			survivor.load();
			victim.load();
			eventually(() -> assertThat(List.of(survivor.stored(sql), victim.stored(sql)))
				.allMatch((orders) -> orders.size() > 100));
			Server.POSTGRESQL.kill();
			try {
				eventually(() -> assertThat(survivor.metric("dropped")).isGreaterThan(50));
			}
			finally {
				Server.POSTGRESQL.start();
			}
			int before = victim.stored(sql).size();
			eventually(() -> assertThat(victim.stored(sql).size()).isGreaterThan(before + 300));
			victim.process.destroyForcibly().waitFor();
			int calls = survivor.calls.get();
			eventually(() -> assertThat(survivor.calls).hasValueGreaterThan(calls + 200));
			survivor.stopLoad();
			eventually(() -> assertThat(survivor.stored(sql).size() + survivor.metric("dropped"))
				.isEqualTo(survivor.calls.get()));
			assertThat(survivor.stored(sql)).doesNotHaveDuplicates()
				.as("every failure")
				.containsAll(IntStream.range(0, survivor.calls.get()).filter(Node::fails).boxed().toList());
			assertThat(victim.stored(sql)).doesNotHaveDuplicates();
			assertThat(survivor.get("soaptraces?limit=0").get("total").asInt())
				.isEqualTo(survivor.stored(sql).size() + victim.stored(sql).size());
			System.out.printf("Survivor: %d calls, %d stored, %d dropped. Victim: %d calls, %d stored.%n",
					survivor.calls.get(), survivor.stored(sql).size(), survivor.metric("dropped"), victim.calls.get(),
					victim.stored(sql).size());
		}
	}

	public static void main(String[] properties) throws IOException {
		try (App app = App.server(List.of(Shop.class), properties)) {
			System.out.println("PORT " + app.port() + " ");
			// It ends with the test's process, whose pipe this is.
			System.in.read();
		}
	}

	private final class Node implements AutoCloseable {

		final AtomicInteger calls = new AtomicInteger();

		final Process process;

		private final String name;

		private final Path log;

		private volatile boolean stopped;

		private CompletableFuture<Void> load;

		private int port;

		Node(String name, String url) throws IOException {
			this.name = name;
			this.log = CrashTests.this.folder.resolve(name);
			this.process = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
					"-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp",
					System.getProperty("java.class.path"), CrashTests.class.getName(), JdbcApplicationTests.JDBC,
					JdbcApplicationTests.NAME, JdbcApplicationTests.WITH_JDBC, "spring.flyway.enabled=false",
					"spring.datasource.url=" + url, "spring.datasource.hikari.connection-timeout=1000",
					"soaptrace.history.jdbc.initialize-schema=always", "soaptrace.history.instance=" + name,
					"soaptrace.history.max-size=1MB", "soaptrace.messages.capture=all",
					"soaptrace.payload.fields.order=orderId")
				.redirectErrorStream(true)
				.redirectOutput(this.log.toFile())
				.start();
		}

		static boolean fails(int order) {
			return order % 100 == 0;
		}

		void load() throws IOException {
			eventually(() -> assertThat(Files.readString(this.log)).containsPattern("PORT \\d+ "));
			this.port = Integer.parseInt(Files.readString(this.log).split("PORT ")[1].split(" ")[0]);
			this.load = CompletableFuture.runAsync(() -> {
				for (int order = 0; !this.stopped && order < MAX_CALLS; order = this.calls.incrementAndGet()) {
					String request = Soap
						.envelope(Soap.payload(fails(order) ? "Fail" : "Echo", "<orderId>" + order + "</orderId>"));
					assertThat(HttpMessage
						.send(this.port, "POST", "/ws", request.getBytes(StandardCharsets.UTF_8),
								"Content-Type: text/xml")
						.status()).isEqualTo(fails(order) ? 500 : 200);
					LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
				}
			}, (task) -> new Thread(task).start());
		}

		void stopLoad() {
			this.stopped = true;
			this.load.join();
		}

		JsonNode get(String path) {
			return HttpMessage.send(this.port, "GET", "/actuator/" + path, new byte[0]).json();
		}

		int metric(String name) {
			return get("metrics/soaptrace.history." + name).at("/measurements/0/value").asInt();
		}

		List<Integer> stored(JdbcTemplate sql) {
			return sql.queryForList(
					"SELECT (summary::json #>> '{fields,order}')::int FROM soaptrace_exchange WHERE instance = ?",
					Integer.class, this.name);
		}

		@Override
		public void close() {
			this.stopped = true;
			this.process.destroyForcibly();
		}

	}

}
