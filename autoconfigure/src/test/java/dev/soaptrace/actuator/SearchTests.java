package dev.soaptrace.actuator;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangePage;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * The filters of the list, and the report's window.
 */
class SearchTests {

	static final Instant NOON = Instant.parse("2026-03-14T12:00:00Z");

	@AutoClose
	static final App app = App.server(List.of(Shop.class), "soaptrace.messages.capture=all",
			"soaptrace.payload.fields.order=orderId");

	@BeforeEach
	void fill() {
		SoapExchangeRepository history = app.reset().bean(SoapExchangeRepository.class);
		for (int i = 0; i < 4; i++) {
			history.add(SoapExchange.builder("x" + i, NOON.plusSeconds(60 * i), Side.CLIENT)
				.operation((i > 0) ? "Pay" : null)
				.partner((i < 2) ? "bank" : "Post")
				.instance("node-" + i % 2)
				.outcome(Outcome.values()[i % 3])
				.fields(Map.of("order", "urn:471" + i))
				.build());
		}
	}

	private static JsonNode list(String query) {
		return app.get("/actuator/soaptraces?" + query).json();
	}

	private static List<String> ids(String query) {
		return list(query).get("exchanges").valueStream().map((exchange) -> exchange.get("id").asString()).toList();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			partner=POST                                         | x3 x2
			partner=post&outcome=success                         | x3
			instance=node-1                                      | x3 x1
			outcome=failed                                       | x2 x1
			operation=none                                       | x0
			field=order:urn:4712                                 | x2
			field=order:471                                      |
			field=other:urn:4712                                 |
			q=bank%E3%80%804711%C2%A0                            | x1
			q=bank&q=4711                                        | x1
			field=order:urn:4712&field=ORDER:URN:4712            | x2
			q=BANK+4711                                          | x1
			q=bank+4712                                          |
			from=2026-03-14T12:01:00Z&to=2026-03-14T12:03:00Z    | x2 x1
			from=2026-03-14T13:02+01:00                          | x3 x2
			from=2026-03-14T13:02:00.5%2B01:00                   | x3
			from=2026-03-14&to=2026-03-14T12:01                  | x0
			before=x3&limit=2                                    | x2 x1
			before=x3&after=x0                                   | x2 x1
			before=x2&partner=post                               |
			before=x0                                            |
			""")
	void filtersCombine(String query, String expected) {
		assertThat(String.join(" ", ids(query))).isEqualTo(Objects.requireNonNullElse(expected, ""));
	}

	@Test
	void nextLeadsThroughThePages() {
		assertThat(list("limit=3").get("next").asString()).isEqualTo("x1");
		assertThat(list("limit=3&before=x1").has("next")).isFalse();
		assertThat(list("limit=4").has("next")).isFalse();
	}

	@ParameterizedTest
	@ValueSource(strings = { "soaptraces?from=yesterday", "soaptraces?to=2026-02-30", "soaptraces?field=4711",
			"soaptraces?field=order:", "soaptraces?field=a:1&field=a:2", "soaptraces?partner=bank&partner=post",
			"soaptraces?before=gone", "soaptraces?to=2026-01-01&from=2026-01-02", "soaptraces?from=%2B999999999-01-01",
			"soaptraces?chart=many", "soaptraces?q=a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a+a", "soapoperations?window=2h",
			"soapoperations?window=0s", "soapoperations?window=soon" })
	void badValueIsA400ThatNamesIt(String request) {
		HttpMessage answer = app.get("/actuator/" + request);
		assertThat(answer.status()).isEqualTo(400);
		assertThat(answer.json().get("error").asString()).contains("for '" + request.split("[?=]")[1] + "'");
	}

	@Test
	void wordsAreFoundInMaskedMessagesAndASecretIsNot() {
		app.post(Soap
			.envelope(Soap.payload("Echo", "<n>Zo&#235; O&apos;Brien &amp; Co</n><password>hunter2secret</password>")));
		String id = app.exchange().id();
		assertThat(ids("q=ZO%C3%8B+o'brien+%26")).containsExactly(id);
		assertThat(ids("q=hunter2")).isEmpty();
	}

	@Test
	void chartCountsWhatMatchesWhateverThePage() {
		assertThat(list("chart=4&limit=1&before=x3&operation=Pay&from=2026-03-14T12:00Z&to=2026-03-14T12:04Z")
			.get("chart")).hasToString(
					"{\"from\":\"2026-03-14T12:00:00Z\",\"step\":\"PT1M\",\"calls\":[0,1,1,1],\"failures\":[0,1,1,0]}");
	}

	@Test
	void reportHasPartnersAndMinutes() {
		catchThrowable(() -> Soap.call(app.template(), Partner.nobody(), Soap.payload("Pay", "")));
		JsonNode report = app.get("/actuator/soapoperations?window=15m").json();
		assertThat(report.get("window").asString()).isEqualTo("PT15M");
		assertThat(report.get("partners")).singleElement().satisfies((row) -> {
			assertThat(row.get("partner").asString()).isEqualTo("127.0.0.1");
			assertThat(row.get("errors").asInt()).isOne();
			assertThat(row.at("/lastFailure/id").asString()).isEqualTo(app.exchange().id());
			assertThat(row.get("failuresPerMinute").valueStream().mapToInt(JsonNode::asInt).toArray()).hasSize(60)
				.containsOnlyOnce(1);
		});
	}

	@Test
	void repositoryThatAnswersQueriesIsNotAskedForEverything() {
		try (App own = App.server(List.of(Answering.class))) {
			assertThat(own.get("/actuator/soaptraces?partner=bank&chart=5").json().at("/exchanges/0/id").asString())
				.isEqualTo("bank");
		}
	}

	static class Answering implements SoapExchangeRepository {

		@Override
		public SoapExchangePage find(SoapExchangeQuery query) {
			return new SoapExchangePage(List.of(SoapExchange.builder(query.partner(), NOON, Side.CLIENT).build()), 9,
					0);
		}

		@Override
		public List<SoapExchange> findAll() {
			throw new UnsupportedOperationException();
		}

		@Override
		public void add(SoapExchange exchange) {
		}

		@Override
		public void clear() {
		}

	}

}
