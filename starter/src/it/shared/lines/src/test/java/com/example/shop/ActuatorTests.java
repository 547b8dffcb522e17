package com.example.shop;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import com.jayway.jsonpath.DocumentContext;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class ActuatorTests extends RunningShop {

	@Test
	void filtersNarrowTheHistory() {
		Caller caller = Caller.next();
		this.shop.call(caller, Soap.payload("Order", "tea"));
		this.shop.call(caller, Soap.payload("Reserve", "unicorn"));
		this.shop.trace(caller.traceId(), 4);
		Map.of("side=client", 1, "operation=reserve", 3, "outcome=Fault", 1, "minDuration=0ms", 4, "minDuration=1d", 0,
				"limit=2", 2)
			.forEach(
					(filter, size) -> assertThat(this.shop.ids("traceId=" + caller.traceId() + "&" + filter)).as(filter)
						.hasSize(size));
	}

	@Test
	void aBadFilterIsNamedInA400() {
		HttpResponse<String> response = this.shop.http().get("/actuator/soaptraces?side=middle");
		assertThat(response.statusCode()).isEqualTo(400);
		assertThat(response.body()).contains("'side'", "'middle'");
	}

	@Test
	void aDeletedExchangeIsGone() {
		String path = "/actuator/soaptraces/" + restock().get("id");
		assertThat(this.shop.http().send("DELETE", "/actuator/soaptraces", "application/json", "").statusCode())
			.isEqualTo(204);
		assertThat(this.shop.http().get(path).statusCode()).isEqualTo(404);
	}

	@Test
	void aPostSwitchesCapture() {
		try {
			assertThat(changeCapture("{\"capture\": \"none\", \"duration\": \"10m\"}")).isEqualTo(200);
			assertThat(restock().get("request.body")).isNull();
		}
		finally {
			assertThat(changeCapture("{\"capture\": \"all\"}")).isEqualTo(200);
		}
		assertThat(restock().get("request.body")).contains("Restock");
		assertThat(changeCapture("{\"capture\": \"some\"}")).isEqualTo(400);
	}

	@Test
	void operationsShowFiguresAndWhatIsInstrumented() {
		restock();
		DocumentContext report = this.shop.http().json("/actuator/soapoperations");
		assertThat(report.<List<Integer>>read("operations[?(@.side == 'SERVER' && @.operation == 'Restock')].calls"))
			.singleElement()
			.matches((calls) -> calls > 0);
		assertThat(report.<List<Boolean>>read("clients[*].instrumented")).containsOnly(true);
		assertThat(report.<List<Boolean>>read("endpoints[*].instrumented")).containsExactly(true);
		assertThat(report.<List<String>>read("endpoints[0].paths")).containsExactly("/ws/*");
	}

	@Test
	void theViewerServesItsPageAndTheScriptThatItNames() {
		HttpResponse<String> page = this.shop.http().get("/actuator/soapviewer");
		assertThat(page.statusCode()).isEqualTo(200);
		assertThat(page.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/html");
		assertThat(page.headers().firstValue("Content-Security-Policy")).isPresent();
		Matcher link = Pattern.compile("src=\"([^\"]+\\.js)\"").matcher(page.body());
		assertThat(link.find()).isTrue();
		HttpResponse<String> script = this.shop.http().get(page.uri().resolve(link.group(1)).getPath());
		assertThat(script.statusCode()).isEqualTo(200);
		assertThat(script.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/javascript");
		assertThat(script.body()).isNotBlank();
	}

	private Shop.Exchange restock() {
		Caller caller = Caller.next();
		this.shop.call(caller, Soap.payload("Restock", "tea"));
		return this.shop.trace(caller.traceId(), 1).server("Restock");
	}

	private int changeCapture(String json) {
		return this.shop.http().send("POST", "/actuator/soaptraces", "application/json", json).statusCode();
	}

}
