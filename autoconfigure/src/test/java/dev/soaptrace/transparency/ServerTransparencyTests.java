package dev.soaptrace.transparency;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Interceptors;
import dev.soaptrace.testing.OnEveryStack;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import dev.soaptrace.testing.ThreadProbe;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

import org.springframework.util.Assert;
import org.springframework.ws.config.annotation.WsConfigurer;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.EndpointInterceptor;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.interceptor.EndpointInterceptorAdapter;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.transport.context.TransportContextHolder;
import org.springframework.ws.transport.http.HttpServletConnection;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Sends each request to the same application with the starter off, on, with capture and
 * with payload rules, and compares the bytes of the replies and what is left on the
 * thread.
 */
class ServerTransparencyTests {

	static final List<Class<?>> SOURCES = List.of(Shop.class, OnEveryStack.class, Rewriting.class,
			ThreadProbe.OnRequests.class);

	@AutoClose
	static final App off = App.server(SOURCES, "soaptrace.enabled=false");

	@AutoClose
	static final App on = App.server(SOURCES);

	@AutoClose
	static final App capturing = App.server(SOURCES, "soaptrace.messages.capture=all",
			"soaptrace.messages.levels=transport,service");

	@AutoClose
	static final App searching = App.server(SOURCES, App.PAYLOAD_RULES);

	static Stream<Arguments> cases() {
		return Arrays.stream(Scenario.values())
			.flatMap((scenario) -> Arrays.stream(Stack.values()).map((stack) -> Arguments.of(scenario, stack)));
	}

	@ParameterizedTest
	@MethodSource("cases")
	void replyIsUnchangedAndRecordedOnce(Scenario scenario, Stack stack) {
		String request = scenario.request.apply(stack.version());
		HttpMessage baseline = off.post("/" + stack, stack, request, scenario.headers);
		List<String> leftOnThread = ThreadProbe.OnRequests.next(off);
		for (App app : List.of(on, capturing, searching)) {
			HttpMessage reply = app.reset().post("/" + stack, stack, request, scenario.headers);
			assertThat(reply.comparable()).isEqualTo(baseline.comparable());
			assertThat(ThreadProbe.OnRequests.next(app)).isEqualTo(leftOnThread).isEmpty();
			SoapExchange exchange = app.exchangeWithSpanAndTimer();
			Outcome byReply = reply.text().contains(":Fault") ? Outcome.FAULT : Outcome.ERROR;
			assertThat(exchange.outcome()).isEqualTo((scenario.outcome != null) ? scenario.outcome
					: (reply.status() == 200) ? Outcome.SUCCESS : byReply);
			assertThat(exchange.status()).isEqualTo(reply.status());
			assertThat(exchange.pattern() == ExchangePattern.ONE_WAY).isEqualTo(scenario == Scenario.ONE_WAY);
			assertThat(exchange.fault() != null).isEqualTo(exchange.outcome() == Outcome.FAULT);
			if (scenario.exception != null) {
				assertThat(App.attribute(app.span(exchange.spanId()), "exception")).isEqualTo(scenario.exception);
			}
			assertThat(exchange + " " + app.soapSpans()).doesNotContain("request-secret");
		}
		assertThat(on.exchange().request()).isNull();
		SoapExchange captured = capturing.exchange();
		assertThat(captured.request().size()).isEqualTo(request.length());
		if (scenario.outcome != null && scenario != Scenario.NOTHING) {
			assertThat(captured.request().body()).isEqualTo(request.replace("request-secret", "***"));
		}
		if (baseline.text().contains("Envelope") && scenario.exception != null) {
			assertThat(captured.response().body()).isEqualTo(baseline.text().replace("request-secret", "***"));
		}
	}

	@Test
	void oneThreadInheritsNothingFromAFailedRequest() {
		try (App app = App.server(SOURCES, "server.tomcat.threads.max=1", "server.tomcat.threads.min-spare=1",
				"management.observations.enable.http=false",
				"soaptrace.server.fields.tenant.transport-header=X-Tenant")) {
			for (String operation : List.of("Fail", "Crash", "InterceptorThrows")) {
				app.reset().post(Soap.envelope(Soap.payload(operation, "")), "X-Tenant: acme");
				SoapExchange failed = app.exchange();
				app.reset().post(Soap.envelope(Soap.payload("Echo", "")));
				SoapExchange next = app.exchange();
				assertThat(failed.failed()).isTrue();
				assertThat(next.parentSpanId()).isNull();
				assertThat(next.traceId()).isNotEqualTo(failed.traceId());
				assertThat(app.bean(Shop.class).mdc).last()
					.isEqualTo(Map.of("traceId", next.traceId(), "spanId", next.spanId()));
			}
		}
	}

	private static Function<SoapVersion, String> asking(String operation) {
		return asking(operation, "");
	}

	private static Function<SoapVersion, String> asking(String operation, String headers) {
		return (version) -> Soap.envelope(version, headers,
				Soap.payload(operation, "<password>request-secret</password>"));
	}

	enum Scenario {

		SUCCESS(Outcome.SUCCESS, "none", asking("Echo")),

		ONE_WAY(Outcome.SUCCESS, "none", asking("Notify")),

		ENDPOINT_THROWS(Outcome.FAULT, "IllegalStateException", asking("Fail")),

		RESOLVER_HIDES_THE_EXCEPTION(Outcome.FAULT, "SoldOutException", asking("SoldOut")),

		ENDPOINT_THROWS_AN_ERROR(Outcome.ERROR, "AssertionError", asking("Crash")),

		INTERCEPTOR_THROWS(Outcome.FAULT, "IllegalArgumentException", asking("InterceptorThrows")),

		SUCCESS_TURNED_INTO_FAULT(Outcome.FAULT, "none", asking("Echo"), "X-Rewrite: fault"),

		FAULT_TURNED_INTO_SUCCESS(Outcome.SUCCESS, "none", asking("Fail"), "X-Rewrite: success"),

		NO_ENDPOINT(Outcome.ERROR, "NoEndpointFoundException", asking("Unknown")),

		MUST_UNDERSTAND(Outcome.FAULT, "none", asking("Echo", "<h:Strict xmlns:h=\"urn:h\" e:mustUnderstand=\"1\"/>")),

		BROKEN_REPLY(Outcome.ERROR, "IOException", asking("BrokenReply")),

		JUNK_CONTEXT(Outcome.SUCCESS, "none",
				asking("Echo",
						"<traceparent xmlns=\"https://www.w3.org/TR/trace-context/\"><x/>junk</traceparent>".repeat(2)),
				"traceparent: junk", "traceparent: 00-0-0-0"),

		EMPTY_BODY(Outcome.ERROR, "NoEndpointFoundException", (version) -> Soap.envelope(version, "", "")),

		PLAIN_XML(Outcome.ERROR, null, (version) -> Soap.payload("Echo", "")),

		NOTHING(Outcome.ERROR, null, (version) -> ""),

		MALFORMED(null, null, asking("Echo").andThen((xml) -> xml.replace("</password>", "</pass>"))),

		INSTRUCTION_IN_PAYLOAD(null, null,
				asking("Echo").andThen((xml) -> xml.replace("</password>", "</password><?not allowed?>")));

		/** The outcome, or {@code null} where it depends on the parser. */
		final Outcome outcome;

		final String exception;

		final Function<SoapVersion, String> request;

		final String[] headers;

		Scenario(Outcome outcome, String exception, Function<SoapVersion, String> request, String... headers) {
			this.outcome = outcome;
			this.exception = exception;
			this.request = request;
			this.headers = headers;
		}

	}

	@Endpoint
	static class Rewriting implements WsConfigurer {

		@PayloadRoot(namespace = Soap.NS, localPart = "InterceptorThrows")
		void interceptorThrows() {
		}

		@Override
		public void addInterceptors(List<EndpointInterceptor> interceptors) {
			interceptors.add(new EndpointInterceptorAdapter() {

				@Override
				public boolean handleRequest(MessageContext context, Object endpoint) {
					Assert.isTrue(!endpoint.toString().contains("interceptorThrows"), "Broken interceptor");
					return true;
				}

				@Override
				public boolean handleResponse(MessageContext context, Object endpoint) {
					return handleFault(context, endpoint);
				}

				@Override
				public boolean handleFault(MessageContext context, Object endpoint) {
					String rewrite = ((HttpServletConnection) TransportContextHolder.getTransportContext()
						.getConnection()).getHttpServletRequest().getHeader("X-Rewrite");
					if (rewrite != null) {
						context.clearResponse();
					}
					if ("fault".equals(rewrite)) {
						((SoapMessage) context.getResponse()).getSoapBody()
							.addServerOrReceiverFault("Rewritten", Locale.ENGLISH);
					}
					else if ("success".equals(rewrite)) {
						Interceptors.writePayload(context.getResponse(), Soap.payload("Done", ""));
					}
					return true;
				}

			});
		}

	}

}
