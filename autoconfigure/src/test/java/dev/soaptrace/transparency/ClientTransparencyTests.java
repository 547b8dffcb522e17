package dev.soaptrace.transparency;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import dev.soaptrace.testing.ThreadProbe;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.Assert;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.transport.WebServiceMessageSender;
import org.springframework.ws.transport.context.TransportContextHolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Runs each scenario with the starter off, on, with capture and with payload rules, and
 * compares the bytes that were sent, what the caller got, and what is left on its thread.
 */
class ClientTransparencyTests {

	@AutoClose
	static final App off = App.client("soaptrace.enabled=false");

	@AutoClose
	static final App on = App.client();

	@AutoClose
	static final App capturing = App.client("soaptrace.messages.capture=all",
			"soaptrace.messages.levels=transport,service");

	@AutoClose
	static final App searching = App.client(App.PAYLOAD_RULES);

	static final String NOBODY = Partner.nobody();

	@AutoClose
	final Partner partner = new Partner();

	static Stream<Arguments> cases() {
		List<Arguments> cases = new ArrayList<>();
		for (ClientScenario scenario : ClientScenario.values()) {
			for (Sender sender : Sender.values()) {
				// Every sender on one stack, and every stack on one sender.
				Arrays.stream(Stack.values())
					.filter((stack) -> stack == Stack.SAAJ_12 || sender == Sender.URL_CONNECTION)
					.filter((stack) -> scenario != ClientScenario.SOAP_12_FAULT_WITH_400
							|| stack.version() == SoapVersion.SOAP_12)
					.forEach((stack) -> cases.add(Arguments.of(scenario, sender, stack)));
			}
		}
		return cases.stream();
	}

	@ParameterizedTest
	@MethodSource("cases")
	void callIsUnchangedAndRecordedOnce(ClientScenario scenario, Sender sender, Stack stack) {
		Observed baseline = run(off, scenario, sender, stack, false);
		assertThat(run(on, scenario, sender, stack, false)).isEqualTo(baseline);
		SoapExchange exchange = on.exchangeWithSpanAndTimer();
		check(exchange, scenario, stack, baseline);
		assertThat(exchange.request()).isNull();
		assertThat(exchange.response()).isNull();
		for (boolean replaced : List.of(false, true)) {
			assertThat(run(capturing, scenario, sender, stack, replaced)).as("hooks replaced: " + replaced)
				.isEqualTo(baseline);
			exchange = capturing.exchangeWithSpanAndTimer();
			check(exchange, scenario, stack, baseline);
			checkMessages(exchange, scenario);
		}
		assertThat(run(searching, scenario, sender, stack, false)).as("with payload rules").isEqualTo(baseline);
		exchange = searching.exchangeWithSpanAndTimer();
		check(exchange, scenario, stack, baseline);
		if (!this.partner.requests().isEmpty()) {
			assertThat(exchange.fields()).containsEntry("secret", "***");
		}
		assertThat(off.exchanges()).isEmpty();
	}

	private void check(SoapExchange exchange, ClientScenario scenario, Stack stack, Observed baseline) {
		Outcome byCaller = (baseline.thrown() != null) ? Outcome.ERROR : Outcome.SUCCESS;
		assertThat(exchange.outcome()).isEqualTo((scenario.outcome != null) ? scenario.outcome : byCaller);
		assertThat(exchange.status()).isEqualTo(scenario.status);
		assertThat(exchange.sent()).isEqualTo(scenario.isSent());
		assertThat(exchange.pattern())
			.isEqualTo(scenario.isOneWay() ? ExchangePattern.ONE_WAY : ExchangePattern.REQUEST_REPLY);
		assertThat(exchange.operation()).isEqualTo((scenario != ClientScenario.CALLBACK_THROWS) ? "Order" : null);
		// Without payload caching, the extractor has used up a fault that came with 200.
		boolean consumed = scenario == ClientScenario.FAULT_WITH_200 && stack == Stack.AXIOM_12_STREAMING;
		Fault fault = consumed ? new Fault(null, null) : new Fault(Soap.senderCode(stack.version()), "No");
		assertThat(exchange.fault()).isEqualTo((scenario.outcome == Outcome.FAULT) ? fault : null);
		assertThat(exchange.phases().preparing().plus(exchange.phases().waiting()).plus(exchange.phases().reading()))
			.isEqualTo(exchange.duration());
		if (exchange.outcome() == Outcome.ERROR) {
			assertThat(exchange.error()).isNotNull();
		}
		this.partner.requests()
			.forEach((request) -> assertThat(request.header("traceparent")).singleElement()
				.asString()
				.contains(exchange.traceId() + "-" + exchange.spanId()));
	}

	private void checkMessages(SoapExchange exchange, ClientScenario scenario) {
		assertThat(exchange.toString()).doesNotContain("request-secret", "reply-s");
		for (HttpMessage request : this.partner.requests()) {
			assertThat(exchange.request().body()).isEqualTo(request.text().replace("request-secret", "***"));
			assertThat(exchange.request().size()).isEqualTo(request.body().length);
		}
		if (scenario.hasAccentedReply()) {
			assertThat(exchange.response().body()).contains("<token>***</token><name>Zoë</name>");
			assertThat(exchange.response().serviceBody()).contains("<token>***</token><name>Zoë</name>");
			assertThat(exchange.response().truncated()).isFalse();
		}
		if (scenario == ClientScenario.PROXY_PAGE) {
			assertThat(exchange.response().body()).isEqualTo("<html><h1>Down</h1>");
		}
		if (scenario == ClientScenario.CUT_SHORT) {
			assertThat(exchange.response().truncated()).isTrue();
			assertThat(exchange.response().body()).startsWith("<e:Envelope");
		}
	}

	private Observed run(App app, ClientScenario scenario, Sender sender, Stack stack, boolean replaceHooks) {
		this.partner.answer(scenario.reply.apply(stack));
		WebServiceMessageSender transport = (scenario == ClientScenario.TIMEOUT) ? sender.create(Duration.ofMillis(150))
				: sender.create();
		WebServiceTemplate template = app.reset().template(transport, stack, scenario.interceptors);
		if (replaceHooks) {
			template.setMessageSender(transport);
			template.setInterceptors(scenario.interceptors);
		}
		ThreadProbe probe = new ThreadProbe();
		String result = null;
		String thrown = null;
		try {
			result = Soap.call(template, (scenario == ClientScenario.REFUSED) ? NOBODY : this.partner.uri(),
					Soap.payload("Order", "<password>request-secret</password>"), (message) -> {
						sender.connectionType.cast(TransportContextHolder.getTransportContext().getConnection());
						Assert.state(scenario != ClientScenario.CALLBACK_THROWS, "Broken callback");
					});
		}
		catch (RuntimeException ex) {
			thrown = ex.getClass().getName() + " " + NestedExceptionUtils.getMostSpecificCause(ex).getClass().getName();
			// How a reset shows depends on timing.
			thrown = (scenario == ClientScenario.RESET) ? ex.getClass().getName() : thrown + ": " + ex.getMessage();
		}
		if (scenario == ClientScenario.TIMEOUT) {
			await().until(() -> !this.partner.requests().isEmpty());
		}
		// URLConnection repeats a request once if a kept connection is reset.
		return new Observed(result, thrown,
				this.partner.requests().stream().map(HttpMessage::comparable).distinct().toList(), probe.changes());
	}

	record Observed(String result, String thrown, List<String> wire, List<String> leftOnThread) {
	}

}
