package dev.soaptrace.load;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Shop;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.client.RestClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Mixed traffic from 32 threads, on loopback, with capture on. The build gives it a heap
 * of 256 MB, and {@code load.calls} says how many calls to make.
 */
class LoadTests {

	static final int CALLS = Integer.getInteger("load.calls");

	static final int STAGES = 5;

	final AtomicInteger next = new AtomicInteger();

	final LongAdder reads = new LongAdder();

	final ExecutorService threads = Executors.newFixedThreadPool(33);

	@AfterEach
	void stopThreads() {
		this.threads.shutdownNow();
	}

	@Test
	@org.junit.jupiter.api.Timeout(value = 60, unit = TimeUnit.MINUTES)
	void everyCallEndsOnceAndNothingGrowsOrLeaks(@TempDir Path folder) throws Exception {
		assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(256L * 1024 * 1024);
		Outputs outputs;
		try (ConfigurableApplicationContext context = start(folder);
				Traffic traffic = new Traffic(context.getBean(WebServiceTemplateBuilder.class),
						base(context) + "/ws")) {
			outputs = context.getBean(Outputs.class);
			outputs.watchLog();
			MeterRegistry meters = context.getBean(MeterRegistry.class);
			List<Long> heap = new ArrayList<>();
			List<Long> series = new ArrayList<>();
			long start = System.nanoTime();
			for (int stage = 1; stage <= STAGES; stage++) {
				run(traffic, CALLS / STAGES * stage, context);
				await().atMost(Duration.ofMinutes(1))
					.until(() -> outputs.openSpans.sum() == 0
							&& outputs.exchanges.sum() >= traffic.clientCalls.sum() + traffic.serverCalls.sum());
				heap.add(heapAfterCollection(context));
				series.add(meters.getMeters()
					.stream()
					.filter((meter) -> meter.getId().getName().startsWith("soap"))
					.count());
			}
			Files.writeString(Path.of("target", "load.txt"),
					"calls %d in %d s%nclient exchanges %d, server exchanges %d, failed %d%nheap after collection, KB %s%nseries %s%nactuator reads %d%ndropped from the file %.0f%n"
						.formatted(CALLS, TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start),
								traffic.clientCalls.sum(), traffic.serverCalls.sum(), traffic.failedCalls.sum(), heap,
								series, this.reads.sum(),
								meters.get("soaptrace.file.dropped").functionCounter().count()));
			assertCountsAgree(traffic, outputs, meters);
			assertThat(outputs.dirtyThreads.sum()).isZero();
			assertThat(traffic.pool.getTotalStats().getLeased()).isZero();
			assertThat(heap.get(STAGES - 1)).as("heap in KB: " + heap).isLessThan(heap.get(1) + 4096);
			// A reset shows as one of several exceptions, and a rare one may come late.
			assertThat(series.get(STAGES - 1)).as("series: " + series).isLessThanOrEqualTo(series.get(1) + 2);
			meters.getMeters().forEach((meter) -> outputs.search(meter.getId()));
		}
		try (Stream<Path> files = Files.list(folder)) {
			assertThat(files).isNotEmpty().allSatisfy((file) -> outputs.search(Files.readString(file)));
		}
		assertThat(outputs.leak.get()).isNull();
	}

	private static void assertCountsAgree(Traffic traffic, Outputs outputs, MeterRegistry meters) {
		long expected = traffic.clientCalls.sum() + traffic.serverCalls.sum();
		assertThat(List.of(outputs.exchanges.sum(), outputs.spans.sum())).containsOnly(expected);
		assertThat(List.of(outputs.failures.sum(), outputs.logEvents.sum())).containsOnly(traffic.failedCalls.sum());
		Map.of("client", traffic.clientCalls, "server", traffic.serverCalls)
			.forEach((side,
					calls) -> assertThat(
							meters.get("soap." + side + ".requests").timers().stream().mapToLong(Timer::count).sum())
						.isEqualTo(calls.sum()));
	}

	private void run(Traffic traffic, int until, ConfigurableApplicationContext context) throws Exception {
		Outputs outputs = context.getBean(Outputs.class);
		Callable<Void> caller = () -> {
			for (int number = take(until); number < until && !Thread.interrupted(); number = take(until)) {
				traffic.call(number);
				outputs.checkThread();
			}
			return null;
		};
		List<Future<Void>> callers = Collections.nCopies(32, caller).stream().map(this.threads::submit).toList();
		RestClient actuator = RestClient.create(base(context) + "/actuator");
		while (!callers.stream().allMatch(Future::isDone)) {
			read(actuator, outputs);
			traffic.forgetRequests();
			context.getBean(Shop.class).mdc.clear();
			Thread.sleep(200);
		}
		for (Future<Void> done : callers) {
			done.get();
		}
		traffic.forgetRequests();
		context.getBean(Shop.class).mdc.clear();
	}

	private int take(int until) {
		return this.next.getAndUpdate((number) -> Math.min(number + 1, until));
	}

	private void read(RestClient actuator, Outputs outputs) {
		JsonNode list = actuator.get().uri("/soaptraces").retrieve().body(JsonNode.class);
		outputs.search(list);
		outputs.search(actuator.get().uri("/soapoperations").retrieve().body(String.class));
		outputs.search(actuator.get()
			.uri("/soaptraces/" + list.at("/exchanges/0/id").asString("gone"))
			.exchange((request, response) -> response.bodyTo(String.class)));
		this.reads.increment();
		if (this.reads.sum() % 10 == 0) {
			actuator.delete().uri("/soaptraces").retrieve().toBodilessEntity();
		}
	}

	/**
	 * The history is emptied first: how full it is depends on when it was last cleared.
	 */
	private static long heapAfterCollection(ConfigurableApplicationContext context) {
		context.getBean(SoapExchangeRepository.class).clear();
		long least = Long.MAX_VALUE;
		for (int i = 0; i < 5; i++) {
			System.gc();
			least = Math.min(least, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1024);
		}
		return least;
	}

	private static String base(ConfigurableApplicationContext context) {
		return "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");
	}

	private static ConfigurableApplicationContext start(Path folder) {
		return new SpringApplicationBuilder(Base.class, Shop.class, Outputs.class)
			.properties("server.port=0", "server.address=127.0.0.1", "server.tomcat.threads.max=40",
					"server.tomcat.max-keep-alive-requests=-1", "spring.webservices.path=/ws",
					"spring.autoconfigure.exclude=" + App.EXCLUDED, "logging.level.root=off",
					"logging.level.dev.soaptrace=info", "management.tracing.sampling.probability=1",
					"management.endpoints.web.exposure.include=*", "soaptrace.messages.capture=all",
					"soaptrace.logging.level=failures", "soaptrace.file.max-size=32MB",
					"soaptrace.file.path=" + folder.resolve("exchanges.jsonl"))
			.run();
	}

	@EnableAutoConfiguration
	static class Base {

	}

}
