package dev.soaptrace.internal.jdbc;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

import dev.soaptrace.exchange.Addressing;
import dev.soaptrace.exchange.AttachmentSummary;
import dev.soaptrace.exchange.CapturedMessage;
import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Failure;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Phases;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangePage;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.history.Chart;
import dev.soaptrace.internal.history.History;
import dev.soaptrace.internal.history.InMemoryHistory;
import dev.soaptrace.testing.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.util.unit.DataSize;

import static dev.soaptrace.internal.jdbc.Histories.add;
import static dev.soaptrace.internal.jdbc.Histories.eventually;
import static dev.soaptrace.internal.jdbc.Histories.exchange;
import static dev.soaptrace.internal.jdbc.Histories.ids;
import static org.assertj.core.api.Assertions.assertThat;

/**
 * What every store must do.
 */
@ParameterizedClass
@ValueSource(strings = { "MEMORY", "H2", "POSTGRESQL", "MARIADB" })
class HistoryContractTests {

	static final String ODD = "Zoë \uD83D\uDE00 \0 '\"\\ \n\u2028 100%_!";

	@Parameter
	String store;

	@AutoClose
	final Histories histories = new Histories();

	SoapExchangeRepository repository;

	History history;

	private void open(int capacity) {
		this.repository = this.store.equals("MEMORY") ? new InMemoryHistory(capacity, DataSize.ofMegabytes(32))
				: this.histories.open(Server.valueOf(this.store).newDatabase(), "shop", "jdbc.capacity=" + capacity);
		this.history = History.of(this.repository);
	}

	private void store(List<SoapExchange> exchanges) {
		exchanges.forEach(this.repository::add);
		Histories.awaitWritten(this.history);
	}

	static SoapExchange full(String id, Instant time, String text) {
		CapturedMessage message = new CapturedMessage(text, 5_000_000_000L, Map.of(text, List.of(text, "")), text, text,
				true, List.of(new AttachmentSummary(text, text, 7), new AttachmentSummary(null, null, 0)), text);
		return new SoapExchange(id, time, Duration.ofNanos(1_234_567), Side.SERVER, text, text, text, text, text, text,
				ExchangePattern.ASYNC_REPLY, Outcome.FAULT, 500, false, true, text,
				new Fault(text, text, List.of(text)), new Failure(text, text), text, text, text, Map.of("order", text),
				new Addressing(text, text, text, Addressing.Reply.LATE), new Phases(Duration.ofNanos(1),
						Duration.ofNanos(2), Duration.ofNanos(3), Duration.ofNanos(4), Duration.ofNanos(5)),
				message, message, text, text, text);
	}

	@Test
	void exchangeComesBackWholeWhateverItsText() {
		open(100);
		List<SoapExchange> exchanges = List.of(full("odd", Instant.now(), ODD), exchange("bare").build(),
				full("long", Instant.now(), "İ".repeat(40_000)));
		store(exchanges);
		exchanges.forEach((exchange) -> assertThat(this.repository.findById(exchange.id())).contains(exchange));
		assertThat(this.repository.findAll()).containsExactly(exchanges.get(2), exchanges.get(1), exchanges.get(0));
		assertThat(this.repository.findById("ODD")).isEmpty();
		assertThat(this.repository.findById("odd \0")).isEmpty();
		assertThat(this.history.list(SoapExchangeQuery.builder().build()).exchanges())
			.extracting(History.Entry::captured)
			.containsExactly(true, false, true);
		assertThat(ids(this.history,
				SoapExchangeQuery.builder()
					.operation(ODD)
					.partner(ODD)
					.traceId(ODD)
					.fields(Map.of("order", ODD))
					.words(List.of("ZOË", "\uD83D\uDE00", "\0", "'\"\\", "0%_!"))))
			.containsExactly("odd");
	}

	@Test
	void everyValueOfAFieldFindsItsExchange() {
		open(100);
		List<String> orders = IntStream.range(100, 200).mapToObj((i) -> "A-" + i).toList();
		SoapExchange batch = exchange("batch").fields(Map.of("order", "A-150"))
			.fieldValues(Map.of("order", orders, "note", List.of(ODD, "x")))
			.build();
		store(List.of(batch, exchange("bare").build()));
		assertThat(this.repository.findById("batch")).contains(batch);
		for (String order : List.of("A-100", "A-150", "a-199")) {
			assertThat(ids(this.history, SoapExchangeQuery.builder().fields(Map.of("order", order))))
				.containsExactly("batch");
			assertThat(ids(this.history, SoapExchangeQuery.builder().words(List.of(order)))).containsExactly("batch");
		}
	}

	@Test
	void everyQueryFindsWhatItsConditionsSay() {
		open(1000);
		Random random = new Random(11);
		Instant start = Instant.now().minusSeconds(600).truncatedTo(ChronoUnit.SECONDS);
		String[] words = { "a%c", "a_c", "abc", "ABC", "ábc", "a!c", "a\\c", "\uD83D\uDE00", "\uD83D\uDE01", "none",
				"İZMİR", "izmir", "ısparta", "ISPARTA", "ΟΔΟΣ", "οδοσ", "x' OR '1'='1" };
		Supplier<String> word = () -> words[random.nextInt(words.length)];
		Supplier<String> maybe = () -> (random.nextInt(6) == 0) ? word.get() : null;
		Supplier<Instant> time = () -> start.plusSeconds(random.nextInt(300));
		List<SoapExchange> all = IntStream.range(0, 300)
			.mapToObj((i) -> SoapExchange.builder("x" + i, time.get(), Side.values()[random.nextInt(2)])
				.outcome(Outcome.values()[random.nextInt(3)])
				.duration(Duration.ofMillis(random.nextInt(10)))
				.operation((i % 9 > 0) ? word.get() : null)
				.partner(word.get())
				.instance(word.get())
				.traceId(word.get())
				.fields(Map.of("order", word.get(), "Tenant", word.get()))
				.fieldValues(Map.of("order", List.of(word.get(), word.get())))
				.request(new CapturedMessage(null, 1, Map.of(), word.get(), null, false, List.of(), null))
				.build())
			.toList();
		store(all);
		int answered = 0;
		for (int i = 0; i < 300; i++) {
			int after = (i % 4 == 0) ? random.nextInt(150) : -1;
			int before = (i % 3 == 0) ? 150 + random.nextInt(150) : 300;
			SoapExchangeQuery query = SoapExchangeQuery.builder()
				.side((i % 5 == 0) ? Side.SERVER : null)
				.outcomes(List
					.of(Set.<Outcome>of(), Set.of(Outcome.SUCCESS), Set.of(Outcome.FAULT),
							Set.of(Outcome.FAULT, Outcome.ERROR))
					.get(random.nextInt(4)))
				.operation(maybe.get())
				.partner(maybe.get())
				.instance(maybe.get())
				.traceId(maybe.get())
				.minDuration((i % 7 == 0) ? Duration.ofMillis(5) : null)
				.fields((random.nextInt(5) == 0) ? Map.of(random.nextBoolean() ? "order" : "tenant", word.get())
						: Map.of())
				.words(Stream.generate(word).limit(random.nextInt(3)).toList())
				.from((random.nextInt(4) == 0) ? time.get() : null)
				.to((random.nextInt(4) == 0) ? time.get() : null)
				.after((after >= 0) ? "x" + after : null)
				.before((before < 300) ? "x" + before : null)
				.limit(1 + random.nextInt(40))
				.build();
			List<String> expected = new ArrayList<>(
					all.subList(after + 1, before).stream().filter(query::matches).map(SoapExchange::id).toList());
			Collections.reverse(expected);
			History.Listing listing = this.history.list(query);
			assertThat(listing.exchanges()).as("%s", query)
				.extracting((entry) -> entry.exchange().id())
				.isEqualTo(expected.stream().limit(query.limit()).toList());
			assertThat(listing.next())
				.isEqualTo((expected.size() > query.limit()) ? expected.get(query.limit() - 1) : null);
			assertThat(listing.total()).isEqualTo(300);
			answered += expected.isEmpty() ? 0 : 1;
		}
		assertThat(answered).as("queries that find something").isGreaterThan(120);
		SoapExchangeQuery range = SoapExchangeQuery.builder()
			.from(start.plusSeconds(7))
			.to(start.plusSeconds(200))
			.words(List.of("abc"))
			.build();
		Chart expected = Chart.covering(range, start, start, 20);
		all.stream().filter(range::matches).forEach((each) -> expected.add(each.timestamp(), 1, each.failed() ? 1 : 0));
		assertThat(this.history.chart(range, 20)).usingRecursiveComparison().isEqualTo(expected);
		assertThat(LongStream.of(this.history.chart(SoapExchangeQuery.builder().build(), 20).calls()).sum())
			.isEqualTo(300);
	}

	@Test
	void wordIsFoundInAnyLetterCaseOfItsLanguage() {
		open(10);
		store(List.of(exchange("x").fields(Map.of("city", "IŞIK İZMİR")).build()));
		assertThat(ids(this.history,
				SoapExchangeQuery.builder().words(List.of("ışık", "izmir")).fields(Map.of("city", "ışık izmir"))))
			.containsExactly("x");
	}

	@Test
	void floodOfSuccessesLeavesTheLastFailuresAndClearingLeavesNothing() {
		open(8);
		add(this.repository, "f", 8, Outcome.FAULT);
		add(this.repository, "s", 1200, Outcome.SUCCESS);
		eventually(() -> assertThat(ids(this.history)).containsExactly("s1199", "s1198", "s1197", "s1196", "s1195",
				"s1194", "f7", "f6"));
		assertThat(this.repository.find(SoapExchangeQuery.builder().limit(0).build()))
			.isEqualTo(new SoapExchangePage(List.of(), 8, 2));
		assertThat(ids(this.history, SoapExchangeQuery.builder().after("s0"))).hasSize(8);
		assertThat(ids(this.history, SoapExchangeQuery.builder().before("s0"))).isEmpty();
		add(this.repository, "g", 20, Outcome.ERROR);
		eventually(() -> assertThat(ids(this.history)).hasSize(8).allMatch((id) -> id.matches("g1[2-9]")));
		add(this.repository, "late", 1, Outcome.SUCCESS);
		this.repository.clear();
		assertThat(this.repository.find(SoapExchangeQuery.builder().build()))
			.isEqualTo(new SoapExchangePage(List.of(), 0, 0));
	}

}
