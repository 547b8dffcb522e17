package dev.soaptrace.tracing;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.internal.headers.Destinations;
import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.settings.Propagation;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.ws.client.core.WebServiceTemplate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

class PartnerTests {

	@AutoClose
	final Partner partner = new Partner();

	@Test
	void partnerIsTheMostSpecificDestinationOrElseTheHost() {
		try (App app = App.client("soaptrace.destinations.all.uri=http://127.0.0.1:*/ws/**",
				"soaptrace.destinations.bank.uri=http://127.0.0.1:*/ws/bank")) {
			Map.of("/bank", "bank", "/shop", "all", "x?key=1", "127.0.0.1").forEach((path, name) -> {
				Soap.call(app.reset().template(), this.partner.uri() + path, Soap.payload("Order", ""));
				assertThat(app.exchangeWithSpanAndTimer().partner()).isEqualTo(name);
				assertThat(app.timers(Side.CLIENT)).extracting((timer) -> timer.getId().getTag("client.name"))
					.containsExactly(name);
			});
			catchThrowable(
					() -> Soap.call(app.reset().template(), Partner.nobody() + "/bank", Soap.payload("Order", "")));
			assertThat(app.exchange()).extracting(SoapExchange::partner, SoapExchange::outcome)
				.containsExactly("bank", Outcome.ERROR);
		}
	}

	@ParameterizedTest
	@CsvSource({ "https://me:secret@Bank_1.example:8443/ws?k=v, bank_1.example", "http://[::1]:80/, ::1",
			"jms:Orders.In?replyToName=out, Orders.In", "mailto:ws@bank.example?subject=x, bank.example",
			"lb://orders/ws, orders" })
	void partnerWithoutADestinationIsTheHostOrQueue(URI uri, String name) {
		assertThat(new Destinations(Map.of(), Propagation.NONE, new Fields(Map.of())).routeTo(uri, null).partner())
			.isEqualTo(name);
	}

	@Test
	void tagIsCapped() {
		try (App app = App.client(IntStream.range(0, 205)
			.mapToObj((i) -> "soaptrace.destinations.d" + i + ".uri=http://127.0.0.1:*/ws/" + i)
			.toArray(String[]::new))) {
			WebServiceTemplate template = app.template(Sender.URL_CONNECTION.create(), Stack.SAAJ_11);
			IntStream.range(0, 205)
				.forEach((i) -> Soap.call(template, this.partner.uri() + "/" + i, Soap.payload("Order", "")));
			assertThat(app.timers(Side.CLIENT)).extracting((timer) -> timer.getId().getTag("client.name"))
				.hasSize(201)
				.contains("_OTHER");
		}
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void prometheusScrapesOurTimerAndThatOfSpringWs(boolean oursFirst) {
		try (App app = App.client("management.prometheus.metrics.export.enabled=true",
				"management.metrics.observations.include-active-long-task-timer=true")) {
			PrometheusMeterRegistry prometheus = app.bean(PrometheusMeterRegistry.class);
			prometheus.throwExceptionOnRegistrationFailure();
			WebServiceTemplate theirs = new WebServiceTemplate();
			theirs.setObservationRegistry(app.bean(ObservationRegistry.class));
			for (boolean ours : List.of(oursFirst, !oursFirst)) {
				Soap.call(ours ? app.template() : theirs, this.partner.uri(), Soap.payload("Order", ""));
			}
			for (String series : List.of("soap_client_requests_seconds_count",
					"soap_client_requests_active_seconds_count")) {
				assertThat(prometheus.scrape()).contains(series + "{client_name=\"127.0.0.1\"",
						series + "{client_name=\"none\"");
			}
		}
	}

}
