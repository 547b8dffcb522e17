package dev.soaptrace.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.soaptrace.exchange.SoapExchangeRepository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.client.RestClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Starts the sample as its README does, and looks where that says to look.
 */
@ExtendWith(OutputCaptureExtension.class)
class SampleApplicationTests {

	private static final String[] SECRETS = { "DE89370400440532013000", ">730914<", "sample-operator-key",
			"sample-inventory-key" };

	@Test
	void demoCallsShowInTheActuatorTheLogAndTheFile(CapturedOutput output, @TempDir Path folder) throws IOException {
		Path file = folder.resolve("exchanges.jsonl");
		String database = "--soaptrace.history.jdbc.url=jdbc:h2:file:" + folder.resolve("history");
		try (ConfigurableApplicationContext context = SpringApplication.run(SampleApplication.class, "--server.port=0",
				"--soaptrace.file.path=" + file, "--soaptrace.logging.level=failures", database)) {
			RestClient http = RestClient.create(context.getBean(LocalAddress.class).of(""));
			List<JsonNode> exchanges = await().until(() -> http.get()
				.uri("/actuator/soaptraces")
				.retrieve()
				.body(JsonNode.class)
				.get("exchanges")
				.valueStream()
				.toList(), (found) -> found.size() == 22);
			Collection<List<String>> traces = exchanges.stream()
				.sorted(Comparator.comparing((exchange) -> Instant.parse(exchange.get("timestamp").asString())))
				.collect(Collectors.groupingBy((exchange) -> exchange.get("traceId").asString(), LinkedHashMap::new,
						Collectors.mapping(SampleApplicationTests::describe, Collectors.toList())))
				.values();
			assertThat(traces).containsExactly(
					List.of("CLIENT PlaceOrderRequest SUCCESS", "SERVER PlaceOrderRequest SUCCESS acme",
							"CLIENT ReserveStockRequest SUCCESS", "SERVER ReserveStockRequest SUCCESS acme"),
					List.of("CLIENT PlaceOrderRequest FAULT", "SERVER PlaceOrderRequest FAULT acme",
							"CLIENT ReserveStockRequest FAULT", "SERVER ReserveStockRequest FAULT acme"),
					List.of("CLIENT PlaceOrderRequest FAULT", "SERVER PlaceOrderRequest FAULT acme",
							"CLIENT ReserveStockRequest FAULT", "SERVER ReserveStockRequest FAULT acme"),
					List.of("CLIENT PlaceOrderRequest FAULT", "SERVER PlaceOrderRequest FAULT acme",
							"CLIENT ReserveStockRequest ERROR", lateReply(traces)),
					List.of("CLIENT PlaceOrderRequest FAULT", "SERVER PlaceOrderRequest FAULT"),
					List.of("CLIENT CancelOrderRequest FAULT", "SERVER CancelOrderRequest FAULT acme"),
					List.of("CLIENT CancelOrderRequest SUCCESS", "SERVER CancelOrderRequest SUCCESS acme"));
			assertThat(http.get()
				.uri("/actuator/soaptraces?field=order:4712")
				.retrieve()
				.body(JsonNode.class)
				.get("exchanges")).hasSize(4)
				.allSatisfy(
						(exchange) -> assertThat(exchange.get("status") + " " + exchange.at("/fault/reason").asString())
							.isEqualTo("200 The sofa is no longer sold"));
			String whole = exchanges.stream()
				.map((exchange) -> http.get()
					.uri("/actuator/soaptraces/" + exchange.get("id").asString())
					.retrieve()
					.body(String.class))
				.collect(Collectors.joining());
			assertThat(whole).contains("iban>***3000<", "Only 10 of chair in stock", "ONE_WAY", "Read timed out")
				.doesNotContain(SECRETS);
			assertThat(http.get().uri("/ws/orders.wsdl").retrieve().body(String.class)).contains("PlaceOrderRequest");
		}
		assertThat(output)
			.contains("iban>***3000<", "Missing required field 'tenant'", "Only an operator",
					"fault: The inventory service did not answer", "/actuator/soapviewer")
			.doesNotContain(SECRETS);
		assertThat(Files.readAllLines(file)).hasSize(22);
		assertThat(Files.readString(file)).contains("iban>***3000<", "Only 10 of chair in stock")
			.doesNotContain(SECRETS);
		try (ConfigurableApplicationContext restarted = SpringApplication.run(SampleApplication.class,
				"--server.port=0", "--soaptrace.file.path=", database)) {
			await().until(() -> restarted.getBean(SoapExchangeRepository.class).findAll().size() == 44);
		}
	}

	/**
	 * Whether the server notices that its caller has gone depends on the network stack.
	 */
	private static String lateReply(Collection<List<String>> traces) {
		String late = List.copyOf(traces).get(3).get(3);
		assertThat(late).matches("SERVER ReserveStockRequest (SUCCESS|ERROR) acme");
		return late;
	}

	private static String describe(JsonNode exchange) {
		return Stream.of("/side", "/operation", "/outcome", "/fields/tenant")
			.map((field) -> exchange.at(field).asString(""))
			.collect(Collectors.joining(" "))
			.strip();
	}

}
