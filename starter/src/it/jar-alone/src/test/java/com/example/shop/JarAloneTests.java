package com.example.shop;

import dev.soaptrace.exchange.SoapExchange;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class JarAloneTests {

	@Test
	void aCallIsRecordedWithoutActuatorMetricsOrTracing() {
		try (PlainClient client = new PlainClient("--soaptrace.messages.capture=all",
				"--soaptrace.logging.level=all")) {
			SoapExchange exchange = client.call();
			assertThat(exchange.traceId()).isNull();
			assertThat(exchange.request().body()).contains("<password>***<");
			assertThat(client.partner().only().headers()).doesNotContainKey("Traceparent");
		}
	}

}
