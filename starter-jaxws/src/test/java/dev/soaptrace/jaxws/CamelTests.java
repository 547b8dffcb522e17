package dev.soaptrace.jaxws;

import java.util.List;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.jaxws.bank.Bank;
import dev.soaptrace.jaxws.bank.Calls;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Soap;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.cxf.Bus;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A route of Camel that takes SOAP calls and passes them on, in each data format.
 */
@ParameterizedClass
@ValueSource(strings = { "POJO", "PAYLOAD", "RAW", "CXF_MESSAGE" })
class CamelTests {

	static final Partner partner = new Partner();

	static App app;

	@Parameter
	String format;

	@BeforeAll
	static void start() {
		app = App.server(List.of(), "soaptrace.messages.capture=all", "soaptrace.payload.fields.order=order");
	}

	@AfterAll
	static void stop() {
		app.close();
		partner.close();
	}

	@ParameterizedTest
	@CsvSource({ "OK, false", "OK, true", "FAULT, false", "FAULT, true", "HTML_503, false" })
	void bothSidesAreTraced(Answer answer, boolean synchronous) throws Exception {
		String options = "?bus=#cxf&serviceClass=" + Bank.class.getName() + "&dataFormat=" + this.format
				+ "&synchronous=" + synchronous;
		try (CamelContext camel = new DefaultCamelContext()) {
			camel.getRegistry().bind("cxf", app.reset().bean(Bus.class));
			RouteBuilder.addRoutes(camel,
					(routes) -> routes.from("cxf:/routed" + options)
						.removeHeaders("Host|Connection|Content-Length")
						.to("cxf:" + answer.at(partner) + options));
			camel.start();
			HttpMessage reply = app.post("/services/routed", dev.soaptrace.testing.Stack.SAAJ_11,
					Soap.envelope(Calls.PAY), "traceparent: 00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01");
			SoapExchange client = app.exchange(2, Side.CLIENT);
			SoapExchange server = app.exchange(2, Side.SERVER);
			assertThat(client).extracting(SoapExchange::outcome, SoapExchange::status, SoapExchange::parentSpanId)
				.containsExactly(answer.outcome, answer.status, server.spanId());
			assertThat(server).extracting(SoapExchange::failed, SoapExchange::status)
				.containsExactly(client.failed(), reply.status());
			assertThat(partner.request().header("traceparent")).singleElement().asString().contains(client.spanId());
			assertThat(List.of(client, server)).allSatisfy((exchange) -> {
				assertThat(exchange.operation()).isEqualTo("Pay");
				assertThat(exchange.fields()).containsEntry("order", "4711");
				assertThat(exchange.toString()).contains("<pin>***</pin>").doesNotContain(Calls.PIN);
			});
		}
	}

}
