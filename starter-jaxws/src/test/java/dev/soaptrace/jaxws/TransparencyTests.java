package dev.soaptrace.jaxws;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.jaxws.bank.Calls;
import dev.soaptrace.jaxws.bank.CxfBank;
import dev.soaptrace.jaxws.bank.JaxWsStack;
import dev.soaptrace.jaxws.bank.Untraced;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.OtherClassPath;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Partner.Reply;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.ThreadProbe;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

import org.springframework.util.StringUtils;
import org.springframework.ws.soap.SoapVersion;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Compares an application with one that lacks the starter altogether.
 */
class TransparencyTests {

	static final Partner partner = new Partner();

	static OtherClassPath without;

	static Function<List<String>, String> untraced;

	static int untracedPort;

	static App app;

	@BeforeAll
	static void start() throws Exception {
		without = new OtherClassPath(OtherClassPath.without("classes|soaptrace-.*"));
		untraced = without.make(Untraced.class);
		untracedPort = Integer.parseInt(untraced("start"));
		app = App.server(List.of(CxfBank.class, ThreadProbe.OnRequests.class),
				StringUtils.addStringToArray(App.PAYLOAD_RULES, "soaptrace.messages.capture=all"));
	}

	private static String untraced(String... command) {
		return without.run(() -> untraced.apply(List.of(command)));
	}

	@AfterAll
	static void stop() throws IOException {
		app.close();
		untraced("stop");
		without.close();
		partner.close();
	}

	static Stream<Arguments> calls() {
		List<Arguments> calls = new ArrayList<>();
		for (JaxWsStack stack : JaxWsStack.values()) {
			for (Calls way : Calls.values()) {
				boolean everyAnswer = List.of(Calls.PORT, Calls.ASYNC, Calls.ONE_WAY, Calls.SOURCE, Calls.SAAJ)
					.contains(way);
				for (Answer answer : everyAnswer ? List.of(Answer.values()) : List.of(Answer.OK)) {
					// CXF has two timers that race, and loses a callback in a hundred.
					if (stack != JaxWsStack.CXF
							|| (answer != Answer.SILENCE && (way != Calls.ASYNC || answer != Answer.REFUSED))) {
						calls.add(Arguments.of(stack, way, answer));
					}
				}
			}
		}
		return calls.stream();
	}

	@ParameterizedTest
	@MethodSource("calls")
	void clientHasTheSameResultAndSendsTheSameBytes(JaxWsStack stack, Calls way, Answer answer) {
		compare(stack, way, () -> answer.at(partner));
	}

	@ParameterizedTest
	@CsvSource({ "CXF, PORT", "CXF, SOURCE", "CXF, ONE_WAY", "METRO, PORT", "METRO, SAAJ", "METRO, ONE_WAY" })
	void soItDoesWithAnEmptyReply(JaxWsStack stack, Calls way) {
		compare(stack, way, () -> partner.answer(Answer.EMPTY).uri());

		compare(stack, way, () -> partner.answer(Answer.ACCEPTED).uri());
	}

	private static void compare(JaxWsStack stack, Calls way, Supplier<String> uri) {
		partner.answer(Reply.SILENCE);
		String expected = untraced(way.name(), stack.name(), uri.get());
		List<String> sent = requests();
		app.reset();
		ThreadProbe thread = new ThreadProbe();
		assertThat(way.outcome(stack, uri.get())).isEqualTo(expected);
		assertThat(thread.changes()).isEmpty();
		assertThat(requests()).isEqualTo(sent);
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		if (expected.startsWith("throws")) {
			assertThat(exchange.failed()).isTrue();
		}
	}

	private static List<String> requests() {
		return partner.requests()
			.stream()
			.map((request) -> request.comparable().replaceAll("\\p{XDigit}{8}-[-\\p{XDigit}]{27,}", "id"))
			.toList();
	}

	static Stream<Arguments> served() {
		String pay = Soap.envelope(Calls.PAY);
		String tell = Soap.envelope(Soap.payload("Notify", "<order>4711</order>"));
		return Stream.concat(
				Stream.of(pay, pay.replace("4711", "refused"), pay.replace("4711", "broken"),
						pay.replace("4711", "unwritable"), pay.replace("4711", "4711".repeat(10_000)), tell,
						tell.replace("4711", "broken"), tell.replace("</order>", ""), pay.substring(0, 120), "", "{}",
						Soap.envelope(""), Soap.envelope("<madeUp/>"),
						Soap.envelope(SoapVersion.SOAP_12, "", Calls.PAY),
						Soap.envelope(SoapVersion.SOAP_11, "<k:Key xmlns:k='urn:keys' e:mustUnderstand='1'/>",
								Calls.PAY))
					.map((body) -> Arguments.of(body, "X-Trouble: none")),
				Stream
					.of("X-Trouble: error", "X-Trouble: abort", "X-Trouble: fault", "X-Trouble: twice",
							"SOAPAction: urn:other", "Accept-Encoding: gzip")
					.map((header) -> Arguments.of(pay.replace("4711", "4711".repeat(500)), header)));
	}

	@ParameterizedTest(name = "{index} {1}")
	@MethodSource("served")
	void endpointSendsTheSameBytes(String body, String header) {
		app.reset();
		HttpMessage expected = post(untracedPort, body, header);
		assertThat(post(app.port(), body, header).comparable()).isEqualTo(expected.comparable());
		assertThat(ThreadProbe.OnRequests.next(app)).isEmpty();
		assertThat(app.exchangeWithSpanAndTimer().status()).isEqualTo(expected.status());
		if (expected.status() == 500) {
			assertThat(app.exchange().failed()).isTrue();
		}
	}

	private static HttpMessage post(int port, String body, String header) {
		return HttpMessage.send(port, "POST", "/services/bank", body.getBytes(StandardCharsets.UTF_8),
				"Content-Type: text/xml", header);
	}

}
