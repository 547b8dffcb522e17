package com.example.shop;

import java.io.File;
import java.util.List;

import org.junit.jupiter.api.Test;

import static com.example.shop.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

class CaptureTests extends RunningShop {

	@Test
	void messagesReachTheActuatorTheLogAndTheFileMasked() {
		String payload = "<Reserve xmlns='urn:shop' item='tea'><iban>DE-4711</iban><password>open-sesame</password></Reserve>";
		Caller caller = inSpan(() -> Soap.call(this.templates.build(), stockUri(), payload));
		assertThat(this.shop.trace(caller.traceId(), 2).exchanges()).allSatisfy((exchange) -> {
			assertMasked(exchange.get("request.body"));
			assertThat(exchange.get("response.body")).contains("Reserved");
		});
		eventually().untilAsserted(() -> {
			for (String output : List.of(log(), contentOf(new File("target/exchanges.jsonl")))) {
				assertThat(output.lines().filter((line) -> line.contains(caller.traceId()) && line.contains("Reserve")))
					.hasSize(2)
					.allSatisfy(CaptureTests::assertMasked);
			}
		});
	}

	private static void assertMasked(String text) {
		assertThat(text).contains("<iban>***<", "<password>***<").doesNotContain("DE-4711", "open-sesame");
	}

}
