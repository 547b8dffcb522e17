package dev.soaptrace.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

import dev.soaptrace.testing.HttpMessage;

import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;

/**
 * A request that is no SOAP call, with soaptrace off and on in turns. Its controller is
 * made for each request, and holds both a service with 100,000 prices and those prices.
 */
final class RestRequests {

	private static final int ROUNDS = 15_000;

	private RestRequests() {
	}

	static void run() {
		try (ConfigurableApplicationContext off = start(false); ConfigurableApplicationContext on = start(true)) {
			double[][] micros = new double[2][ROUNDS];
			for (int round = -2 * ROUNDS; round < ROUNDS; round++) {
				for (int variant : new int[] { round & 1, 1 - (round & 1) }) {
					micros[variant][Math.max(round, 0)] = micros((variant == 0) ? off : on);
				}
			}
			System.out.printf(Locale.ROOT, "%n| A GET with soaptrace off | %.0f µs |%n| Added | %.1f µs |%n", HttpThroughput.median(DoubleStream.of(micros[0])),
					HttpThroughput.median(IntStream.range(0, ROUNDS).mapToDouble((round) -> micros[1][round] - micros[0][round])));
		}
	}

	private static ConfigurableApplicationContext start(boolean enabled) {
		return Applications.builder(ServerCalls.Confirming.class, PriceService.class, PriceController.class).web(WebApplicationType.SERVLET)
			.properties("soaptrace.enabled=" + enabled).run();
	}

	private static double micros(ConfigurableApplicationContext application) {
		int port = application.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
		long start = System.nanoTime();
		HttpMessage reply = HttpMessage.send(port, "GET", "/price", new byte[0]);
		long nanos = System.nanoTime() - start;
		Assert.state(reply.text().contains("cents=70"), "The controller must have answered");
		return nanos / 1000.0;
	}

	interface Price {

	}

	record NetPrice(int cents) implements Price {
	}

	static class PriceService {

		final Map<String, List<Price>> prices = IntStream.range(0, 100_000).boxed()
			.collect(Collectors.groupingBy((i) -> "article" + i / 10, Collectors.mapping(NetPrice::new, Collectors.toList())));

	}

	@RestController
	@RequestScope
	static class PriceController {

		private final PriceService service;

		private final Map<String, List<Price>> prices;

		PriceController(PriceService service) {
			this.service = service;
			this.prices = service.prices;
		}

		@GetMapping("/price")
		String price() {
			return this.prices.get("article7").get(0) + " of " + this.service.prices.size();
		}

	}

}
