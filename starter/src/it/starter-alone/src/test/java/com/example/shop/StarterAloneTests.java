package com.example.shop;

import dev.soaptrace.exchange.SoapExchange;
import io.micrometer.core.instrument.MeterRegistry;
import org.junit.jupiter.api.Test;

import org.springframework.util.ClassUtils;

import static org.assertj.core.api.Assertions.assertThat;

class StarterAloneTests {

	@Test
	void aCallIsTracedAndTimedWithoutAWebServer() {
		assertThat(ClassUtils.isPresent("jakarta.servlet.Servlet", null)).isFalse();
		try (PlainClient client = new PlainClient()) {
			SoapExchange exchange = client.call();
			assertThat(client.partner().only().headers().getFirst("traceparent"))
				.startsWith("00-" + exchange.traceId() + "-" + exchange.spanId());
			assertThat(client.context()
				.getBean(MeterRegistry.class)
				.get("soap.client.requests")
				.tag("operation.name", "Reserve")
				.timer()
				.count()).isOne();
		}
	}

	@Test
	void messagesAreCapturedAndMaskedAtBothLevels() {
		try (PlainClient client = new PlainClient("--soaptrace.messages.capture=all",
				"--soaptrace.messages.levels=transport,service", "--management.endpoints.web.exposure.include=*")) {
			SoapExchange exchange = client.call();
			assertThat(exchange.request().body()).contains("<password>***<");
			assertThat(exchange.request().serviceBody()).contains("<password>***<");
			assertThat(exchange.response().body()).contains("Reserved");
		}
	}

}
