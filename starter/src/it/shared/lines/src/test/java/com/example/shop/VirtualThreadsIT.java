package com.example.shop;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class VirtualThreadsIT {

	private static final int CALLERS = 16;

	@Test
	void concurrentRequestsEachKeepTheirOwnContext() throws Exception {
		Path jdk = Jdks.withVirtualThreads();
		ExecutorService callers = Executors.newFixedThreadPool(CALLERS);
		try (JavaProcess process = new JavaProcess("virtual-threads", jdk, "-jar", System.getProperty("shop.jar"),
				"--server.port=0", "--spring.threads.virtual.enabled=true")) {
			Shop shop = new Shop(process.port("Tomcat started on port (\\d+) "));
			CompletableFuture
				.allOf(IntStream.range(0, 2 * CALLERS)
					.mapToObj((i) -> CompletableFuture.runAsync(() -> order(shop, "tenant" + i, "item" + i), callers))
					.toArray(CompletableFuture[]::new))
				.join();
			Caller caller = Caller.next();
			shop.call(caller, Soap.payload("Backorder", "tea"));
			Shop.Trace trace = shop.trace(caller.traceId(), 3);
			assertThat(trace.client("Restock").get("parentSpanId")).as("the parent of an @Async call")
				.isEqualTo(trace.server("Backorder").get("spanId"));
		}
		finally {
			callers.shutdownNow();
		}
	}

	private static void order(Shop shop, String tenant, String item) {
		Caller caller = Caller.next();
		String reply = shop
			.post(Soap.envelope("", Soap.payload("Order", item)), "traceparent", caller.traceparent(), "X-Tenant",
					tenant)
			.body();
		Shop.Trace trace = shop.trace(caller.traceId(), 3);
		String spanId = trace.server("Order").get("spanId");
		assertThat(reply).contains("shelf=%s-shelf field=%s mdc=%s/%s/%s thread=VirtualThread".formatted(item, tenant,
				tenant, caller.traceId(), spanId));
		assertThat(trace.client("Reserve").get("parentSpanId")).isEqualTo(spanId);
		assertThat(trace.server("Reserve").get("fields.tenant")).isEqualTo(tenant);
		assertThat(trace.server("Reserve").requestHeader("X-Item")).containsExactly(item);
	}

}
