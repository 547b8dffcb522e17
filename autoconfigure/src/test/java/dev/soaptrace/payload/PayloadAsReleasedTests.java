package dev.soaptrace.payload;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.soaptrace.benchmark.ClientCalls;
import dev.soaptrace.benchmark.Messages;
import dev.soaptrace.benchmark.Variant;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Mixtures;
import dev.soaptrace.testing.OtherClassPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

import org.springframework.util.function.ThrowingSupplier;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Payload rules find what they found in the last release. How much of it they show is
 * held to the masked message, by {@code FieldMaskingTests}.
 */
@EnabledIfSystemProperty(named = OtherClassPath.RELEASED_JAR, matches = ".+")
class PayloadAsReleasedTests {

	@Test
	void onMixturesOfAllThatTheRulesReactTo() throws Exception {
		try (OtherClassPath release = new OtherClassPath(OtherClassPath.lastRelease()); Caller today = new Caller()) {
			BiFunction<String, String, Map<String, String>> released = release.make(Caller.class);
			try (AutoCloseable application = (AutoCloseable) released) {
				for (Mixtures messages : List.of(new Mixtures(5, false), new Mixtures(6, true))) {
					for (int i = 0; i < Integer.getInteger("masking.documents", 500); i++) {
						String request = messages.payload();
						String reply = messages.payload();
						Map<String, String> now = today.apply(request, reply);
						Map<String, String> before = release.run(() -> released.apply(request, reply));
						// A path now leads through any reference, wherever its target
						// stands.
						if (reply.contains("href") || request.contains("href")) {
							now.remove("CustomerName");
							before.remove("CustomerName");
						}
						boolean refused = now.keySet().stream().anyMatch((name) -> name.startsWith("fault "));
						// A selector that names no element now also names a key.
						now.keySet().removeIf((name) -> !before.containsKey(name) && isAKey(name, request + reply));
						assertThat(now.keySet()).as("%s%n%s", request, reply).isEqualTo(before.keySet());
						// Of several values, the one nearest to a refusal now counts, and
						// the targets of references are in the order of those.
						if (refused || (request + reply).contains("href")) {
							now.keySet().removeIf((name) -> !name.startsWith("fault "));
						}
						if (reply.contains("<key>note</key>") || reply.contains("href")) {
							now.keySet().removeIf((name) -> name.startsWith("fault "));
						}
						now.forEach((name,
								value) -> assertThat(
										value.equals(before.get(name)) || (value + before.get(name)).contains("***"))
									.as("%s is %s, and was %s, in%n%s%n%s", name, value, before.get(name), request,
											reply)
									.isTrue());
					}
				}
			}
		}
	}

	private static boolean isAKey(String field, String messages) {
		String key = Map.of("CustomerName", "(name|Customer)", "fault error", "Error", "fault no", "Ack")
			.getOrDefault(field, field);
		return Pattern.compile("(?i)[>;:\\[\"']" + key + "[<&\\]\"'\\\\]").matcher(messages).find();
	}

	/**
	 * Makes a call with a request and a reply, and gives what the rules found.
	 */
	static class Caller implements BiFunction<String, String, Map<String, String>>, AutoCloseable {

		private final App app = App
			.client(Stream
				.concat(Stream
					.of("a", "ref", "text", "value", "number", "pin", "Customer/Name", "{urn:b}Born", "@id",
							"item/@value")
					.map((selector) -> "fields." + selector.replaceAll("\\W", "") + "=" + selector),
						Stream.of("failures.no.when=Ack", "failures.no.is-not=OK", "failures.no.reason=note",
								"failures.error.when=Error"))
				.map((rule) -> "soaptrace.payload." + rule)
				.toArray(String[]::new));

		@Override
		public Map<String, String> apply(String request, String reply) {
			this.app.forget();
			Callable<Object> call = ClientCalls.create(Variant.DEFAULTS, new Messages(request, reply),
					this.app.context);
			ThrowingSupplier.of(call::call).get();
			SoapExchange exchange = this.app.exchanges().get(0);
			Map<String, String> found = new TreeMap<>(exchange.fields());
			if (exchange.fault() != null) {
				found.put("fault " + exchange.fault().code(), String.valueOf(exchange.fault().reason()));
			}
			return found;
		}

		@Override
		public void close() {
			this.app.close();
		}

	}

}
