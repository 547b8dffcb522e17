package dev.soaptrace.benchmark;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

import dev.soaptrace.testing.Sender;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.xml.transform.StringSource;

/**
 * Calls each second over real HTTP on loopback, where one application is both the client
 * and the server. The variants take turns, so that a change in the machine's speed meets
 * them all.
 */
final class HttpThroughput {

	private static final int THREADS = 4;

	/** On two cores the JIT compiler takes this long to finish. */
	private static final int WARM_UP_TURNS = 45;

	private static final int TURNS = 15;

	private static final Duration TURN = Duration.ofSeconds(1);

	private HttpThroughput() {
	}

	static void run() throws Exception {
		Map<String, String> variants = new LinkedHashMap<>();
		variants.put("Off", "soaptrace.enabled=false");
		variants.put("Defaults", "soaptrace.messages.capture=none");
		variants.put("Capture of all messages", "soaptrace.messages.capture=all");
		List<ConfigurableApplicationContext> applications = variants.values().stream().map(HttpThroughput::start).toList();
		ExecutorService threads = Executors.newFixedThreadPool(THREADS);
		try {
			double[][] rates = new double[applications.size()][TURNS];
			for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
				for (int variant = 0; variant < applications.size(); variant++) {
					rates[variant][Math.max(turn, 0)] = callsPerSecond(applications.get(variant), threads);
				}
			}
			System.out.printf("%n| soaptrace | Calls a second | Against off |%n|---|--:|--:|%n");
			int variant = 0;
			for (String name : variants.keySet()) {
				double[] own = rates[variant++];
				System.out.printf(Locale.ROOT, "| %s | %.0f | %.2f |%n", name, median(DoubleStream.of(own)),
						median(IntStream.range(0, TURNS).mapToDouble((turn) -> own[turn] / rates[0][turn])));
			}
		}
		finally {
			threads.shutdownNow();
			applications.forEach(ConfigurableApplicationContext::close);
		}
	}

	/** Spring WS's own observations are off too, so that "off" is a call that nobody traces. */
	private static ConfigurableApplicationContext start(String property) {
		return Applications.builder(ServerCalls.Confirming.class).web(WebApplicationType.SERVLET)
			.properties(property, "management.observations.enable.soap=" + !property.endsWith("enabled=false"))
			.run();
	}

	private static double callsPerSecond(ConfigurableApplicationContext application, ExecutorService threads) throws Exception {
		WebServiceTemplate template = application.getBean(WebServiceTemplateBuilder.class).messageSenders(Sender.URL_CONNECTION.create()).build();
		String uri = "http://127.0.0.1:" + application.getEnvironment().getProperty("local.server.port") + "/services";
		String payload = Messages.ofSize(1000).request();
		long start = System.nanoTime();
		Callable<Integer> caller = () -> {
			int calls = 0;
			for (; System.nanoTime() - start < TURN.toNanos(); calls++) {
				Objects.requireNonNull(template.sendSourceAndReceive(uri, new StringSource(payload), (reply) -> reply));
			}
			return calls;
		};
		int calls = 0;
		for (Future<Integer> result : threads.invokeAll(Collections.nCopies(THREADS, caller))) {
			calls += result.get();
		}
		return calls * 1e9 / (System.nanoTime() - start);
	}

	static double median(DoubleStream values) {
		double[] sorted = values.sorted().toArray();
		return sorted[sorted.length / 2];
	}

}
