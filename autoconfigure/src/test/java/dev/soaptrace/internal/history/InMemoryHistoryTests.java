package dev.soaptrace.internal.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import dev.soaptrace.exchange.CapturedMessage;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import org.junit.jupiter.api.Test;

import org.springframework.util.unit.DataSize;

import static org.assertj.core.api.Assertions.assertThat;

class InMemoryHistoryTests {

	static SoapExchange exchange(String id, Outcome outcome, int bodySize) {
		CapturedMessage body = (bodySize > 0)
				? new CapturedMessage(null, bodySize, Map.of(), "x".repeat(bodySize), null, false, List.of(), null)
				: null;
		return SoapExchange.builder(id, Instant.EPOCH, Side.CLIENT).outcome(outcome).request(body).build();
	}

	static InMemoryHistory history(int capacity, long bytes) {
		return new InMemoryHistory(capacity, DataSize.ofBytes(bytes));
	}

	static void add(InMemoryHistory history, String prefix, int count, Outcome outcome, int bodySize) {
		IntStream.range(0, count).forEach((i) -> history.add(exchange(prefix + i, outcome, bodySize)));
	}

	@Test
	void floodOfSuccessesLeavesTheLastFailures() {
		InMemoryHistory history = history(8, 1_000_000);
		add(history, "f", 8, Outcome.FAULT, 0);
		assertThat(history.findAll()).hasSize(8);
		add(history, "s", 100, Outcome.SUCCESS, 0);
		assertThat(history.findAll()).extracting(SoapExchange::id)
			.containsExactly("s99", "s98", "s97", "s96", "s95", "s94", "f7", "f6");
	}

	@Test
	void bytesBoundTheHistoryAndLargeSuccessesLeaveTheLastFailure() {
		InMemoryHistory history = history(500, 100_000);
		add(history, "f", 3, Outcome.ERROR, 15_000);
		add(history, "s", 50, Outcome.SUCCESS, 10_000);
		assertThat(history.findAll()).extracting(SoapExchange::id).containsExactly("s49", "s48", "s47", "f2");
	}

	@Test
	void exchangeLargerThanTheHistoryLosesOnlyItsMessages() {
		InMemoryHistory history = history(500, 10_000);
		add(history, "small", 1, Outcome.SUCCESS, 10);
		add(history, "large", 1, Outcome.SUCCESS, 50_000);
		assertThat(history.findAll()).hasSize(2);
		assertThat(history.findById("large0").orElseThrow().request()).isNull();
	}

	@Test
	void capacityOfZeroKeepsNothing() {
		InMemoryHistory history = history(0, 10_000);
		add(history, "f", 2, Outcome.FAULT, 0);
		assertThat(history.findAll()).isEmpty();
	}

	@Test
	void readerThatAsksForWhatIsNewMissesNothing() {
		InMemoryHistory history = history(8000, 100_000_000);
		CompletableFuture<Void> writers = CompletableFuture
			.allOf(Stream.of(Outcome.SUCCESS, Outcome.FAULT, Outcome.SUCCESS, Outcome.ERROR)
				.map((outcome) -> CompletableFuture.runAsync(() -> {
					for (int i = 0; i < 2000; i++) {
						history.add(exchange(UUID.randomUUID().toString(), outcome, 0));
						LockSupport.parkNanos(1000);
					}
				}, (task) -> new Thread(task).start()))
				.toArray(CompletableFuture[]::new));
		List<SoapExchange> read = new ArrayList<>();
		for (boolean last = false; !last;) {
			last = writers.isDone();
			SoapExchange newest = read.isEmpty() ? null : read.get(0);
			read.addAll(0, history.findAll().stream().takeWhile((exchange) -> exchange != newest).toList());
		}
		assertThat(read.size()).isEqualTo(8000);
		assertThat(read).isEqualTo(history.findAll());
	}

	@Test
	void boundsHoldAfterConcurrentAddsAndClears() {
		InMemoryHistory history = history(50, 1_000_000);
		IntStream.range(0, 50_000).parallel().forEach((i) -> {
			history.add(exchange("e" + i, (i % 7 == 0) ? Outcome.FAULT : Outcome.SUCCESS, 0));
			if (i % 1000 == 0) {
				history.clear();
			}
		});
		history.clear();
		add(history, "s", 60, Outcome.SUCCESS, 0);
		assertThat(history.findAll()).hasSize(50);
	}

}
