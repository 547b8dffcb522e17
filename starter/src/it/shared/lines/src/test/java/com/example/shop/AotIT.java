package com.example.shop;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class AotIT {

	@Test
	void theProcessedApplicationTracesACall() throws Exception {
		try (JavaProcess process = new JavaProcess("aot", JavaProcess.CURRENT_JDK, "-Dspring.aot.enabled=true", "-jar",
				System.getProperty("shop.jar"), "--server.port=0")) {
			Shop shop = new Shop(process.port("Tomcat started on port (\\d+) "));
			Caller caller = Caller.next();
			assertThat(shop.call(caller, Soap.payload("Order", "tea")).body()).contains("shelf=tea-shelf");
			Shop.Trace trace = shop.trace(caller.traceId(), 3);
			assertThat(trace.client("Reserve").get("parentSpanId")).isEqualTo(trace.server("Order").get("spanId"));
			assertThat(trace.client("Reserve").get("response.body")).contains("Reserved");
			shop.post("<broken", "traceparent", caller.traceparent());
			assertThat(shop.trace(caller.traceId(), 4).server(null).get("outcome")).isEqualTo("ERROR");
			assertThat(shop.http().get("/actuator/soapviewer").statusCode()).isEqualTo(200);
			assertThat(process.output()).contains("Starting AOT-processed ShopApplication");
		}
	}

}
