package dev.soaptrace.internal.jdbc;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

import javax.sql.DataSource;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.history.History;
import dev.soaptrace.internal.recording.CaptureSwitch;
import dev.soaptrace.internal.settings.HistoryProperties;
import dev.soaptrace.internal.settings.MessagesProperties.Capture;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.util.StringUtils;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Makes histories as an application's properties would, and closes them.
 */
final class Histories implements AutoCloseable {

	private final List<JdbcHistory> open = new CopyOnWriteArrayList<>();

	static SoapExchange.Builder exchange(String id) {
		return SoapExchange.builder(id, Instant.now(), Side.CLIENT);
	}

	static void add(SoapExchangeRepository history, String prefix, int count, Outcome outcome) {
		IntStream.range(0, count)
			.forEach((i) -> history
				.add(exchange(prefix + i).outcome(outcome).fields(Map.of("order", prefix + i)).build()));
	}

	static void eventually(org.awaitility.core.ThrowingRunnable assertion) {
		await().pollDelay(Duration.ZERO)
			.pollInterval(Duration.ofMillis(20))
			.atMost(Duration.ofSeconds(60))
			.untilAsserted(assertion);
	}

	static void awaitWritten(History history) {
		eventually(
				() -> assertThat(history.status() == null || history.status().waiting() == 0).as("%s", history.status())
					.isTrue());
	}

	static List<String> ids(History history, SoapExchangeQuery.Builder query) {
		return history.list(query.build()).exchanges().stream().map((entry) -> entry.exchange().id()).toList();
	}

	static List<String> ids(History history) {
		return ids(history, SoapExchangeQuery.builder());
	}

	JdbcHistory open(String url, String application, String... properties) {
		return start(null, application, StringUtils.addStringToArray(properties, "jdbc.url=" + url));
	}

	JdbcHistory on(DataSource dataSource, String... properties) {
		return start(dataSource, "shop", properties);
	}

	JdbcHistory start(DataSource dataSource, String application, String... properties) {
		Map<String, String> values = new HashMap<>(Map.of("history.jdbc.initialize-schema", "always"));
		Arrays.stream(properties)
			.map((property) -> property.split("=", 2))
			.forEach((pair) -> values.put("history." + pair[0], pair[1]));
		JdbcHistory history = new JdbcHistory(
				new Binder(new MapConfigurationPropertySource(values)).bindOrCreate("history", HistoryProperties.class),
				() -> dataSource, application, new CaptureSwitch(Capture.NONE, false, Clock.systemUTC()));
		this.open.add(history);
		history.start();
		return history;
	}

	@Override
	public void close() {
		this.open.forEach(JdbcHistory::close);
	}

}
