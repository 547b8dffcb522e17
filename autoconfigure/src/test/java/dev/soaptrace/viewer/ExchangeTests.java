package dev.soaptrace.viewer;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

import javax.xml.transform.Source;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Rectangle;
import org.w3c.dom.Element;

import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.ws.client.core.WebServiceMessageCallback;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.core.observation.DefaultSoapClientObservationConvention;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.annotation.RequestPayload;
import org.springframework.ws.server.endpoint.annotation.ResponsePayload;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.transport.HeadersAwareSenderWebServiceConnection;
import org.springframework.ws.transport.context.TransportContextHolder;
import org.springframework.xml.transform.StringSource;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(Chromium.class)
class ExchangeTests {

	private static App app;

	private static Partner partner;

	@BeforeAll
	static void start() {
		app = App.server(List.of(Shop.class, Relay.class), "soaptrace.messages.capture=all",
				"soaptrace.messages.levels=transport,service", "soaptrace.messages.max-size=2KB");
		partner = new Partner();
	}

	@AfterAll
	static void stop() {
		partner.close();
		app.close();
	}

	@BeforeEach
	void reset() {
		app.reset();
		partner.answer(Partner.Reply.soap(200, Stack.SAAJ_11, Soap.envelope(Soap.payload("Done", "fine"))));
	}

	@Test
	void threeClicksLeadFromTheOperationsToTheFailedMessage(Page page) {
		Calls.make(app, partner.uri(), "Pay", "");
		partner.answer(Partner.Reply.soap(500, Stack.SAAJ_11, Soap.fault(SoapVersion.SOAP_11, "Account closed")));
		SoapExchange failed = Calls.make(app, partner.uri(), "Pay", "invoice 17");
		String row = "tr[data-operation=Pay] ";
		page.open(app, "");
		page.click("#tab-operations");
		assertThat(page.text(row + "[data-column=failing]")).isEqualTo("50%");
		assertThat(page.texts(row + ".number")).startsWith("2", "1", "0").hasSize(6).doesNotContain("–");
		assertThat(width(page, row + ".failure-bar span") * 2).isEqualTo(width(page, row + ".failure-bar"));
		assertThat(width(page, row + ".latency-bar .p99")).isPositive();
		page.click(row + "[data-link=faults]");
		page.awaitRows(failed);
		page.click(".row");
		assertThat(page.text("#request .body")).contains("invoice 17");
		assertThat(page.text("#response .body")).contains("Account closed");
		assertThat(page.texts(".failure")).singleElement()
			.asString()
			.contains("Account closed", "}Client", "SoapFaultClientException");
		page.click("#tab-operations");
		page.click(row + "[data-link=last-failure]");
		assertThat(page.text("#request .body")).contains("invoice 17");
	}

	@Test
	void operationsViewSaysWhatIsInstrumentedAndWhyNot(Page page) {
		app.bean(Relay.class).handMade = new WebServiceTemplate();
		page.open(app, "?view=operations");
		assertThat(page.text("#endpoints [data-instrumented=true]")).contains("/ws/*", "Echo", "Shop#echo");
		assertThat(page.text("#clients [data-instrumented=false]")).contains("handMade", "SoapTrace.instrument");
	}

	@Test
	void operationsViewShowsTheWarningsThatNoRowHas(Page page) {
		app.bean(Relay.class).handMade = new WebServiceTemplate();
		WebServiceTemplate template = app.template();
		template.setObservationConvention(new DefaultSoapClientObservationConvention());
		Soap.call(template, partner.uri(), Soap.payload("Echo", ""));
		page.open(app, "?view=operations");
		assertThat(page.text("#warnings")).contains("DefaultSoapClientObservationConvention is not used")
			.doesNotContain("handMade");
	}

	@Test
	void waterfallNestsTheExchangesOfOneTraceAndSplitsThemIntoPhases(Page page) {
		Calls.serve(app, "Echo", "another trace");
		Soap.call(app.template(), app.uri("/ws"), Soap.payload("Relay", app.uri("/ws")));
		List<SoapExchange> trace = app.exchanges(5)
			.stream()
			.skip(1)
			.sorted(Comparator.comparing(SoapExchange::timestamp))
			.toList();
		page.open(app, trace.get(0));
		page.find(".span[data-depth='3']");
		assertThat(page.each(".span", "it.dataset.id")).isEqualTo(trace.stream().map(SoapExchange::id).toList());
		assertThat(page.each(".span", "it.dataset.depth")).containsExactly("0", "1", "2", "3");
		assertThat(page.each(".bar", "[...it.children].map((phase) => phase.dataset.phase)")).containsExactly(
				"preparing,waiting,reading", "reading,handling,writing", "preparing,waiting,reading",
				"reading,handling,writing");
		assertThat(page.each(".bar", "it.getBoundingClientRect().left").stream().map(Double::valueOf)).isSorted()
			.doesNotHaveDuplicates();
		page.click(".span[data-depth='3']");
		assertThat(page.text("#detail-operation")).isEqualTo("Echo");
		page.click("#trace-link");
		Page.eventually(() -> assertThat(page.rows()).hasSize(4));
	}

	@Test
	void messagesStandSideBySideWithMaskedAndCutPartsMarked(Page page) {
		partner.answer(
				Partner.Reply.soap(200, Stack.SAAJ_11, Soap.envelope(Soap.payload("Done", "<n>1</n>".repeat(500)))));
		SoapExchange exchange = Calls.make(app, partner.uri(), "Login", "<password>hunter22</password>",
				header("Authorization", "Bearer letmein99"));
		page.open(app, exchange);
		Rectangle request = page.find("#request").getRect();
		Rectangle reply = page.find("#response").getRect();
		assertThat(reply.y).isEqualTo(request.y);
		assertThat(reply.x).isGreaterThanOrEqualTo(request.x + request.width);
		assertThat(page.texts("#request .line")).contains("      <password>***</password>");
		assertThat(page.style("#request .xml-name", "color")).isNotEqualTo(page.style("#request .xml-text", "color"));
		assertThat(page.texts("#request .body mark, #request [data-part=headers] mark")).containsExactly("***", "***");
		assertThat(page.texts("#response .body mark")).containsExactly("cut here");
		assertThat(page.text("body")).doesNotContain("hunter22", "letmein99");
		page.click("#body-raw");
		assertThat(page.text("#request .body")).isEqualTo(exchange.request().body());
		page.click("#level-service");
		assertThat(page.text("#request .body")).isEqualTo(exchange.request().serviceBody());
		assertThat(page.text("#request header")).contains("in the application");
		page.click("#curl");
		assertThat(page.text("#curl-warnings")).contains("Masked values");
	}

	@Test
	void attachmentsAreListed(Page page) {
		page.open(app, Calls.make(app, partner.uri(), "Upload", "", (message) -> ((SoapMessage) message)
			.addAttachment("scan", new ByteArrayResource(new byte[300]), "application/pdf")));
		assertThat(page.text("#request [data-part=attachments]")).contains("scan", "application/pdf, 300 B");
	}

	@Test
	void copyGivesTheBodyAsRecordedEvenWithoutTheClipboardApi(Page page) {
		SoapExchange exchange = Calls.make(app, partner.uri(), "Greet", "Grüße");
		page.open(app, exchange);
		assertThat(page.copyWith("#copy-request")).isEqualTo(partner.request().text());
		page.script("navigator.clipboard.writeText = undefined");
		assertThat(page.copyWith("#copy-response")).isEqualTo(exchange.response().body());
	}

	@Test
	void curlCommandRepeatsARequestFullOfShellSyntax(Page page, @TempDir Path folder) throws Exception {
		String syntax = "it's \"$(touch a)\" `touch b` '; touch c; ' $HOME \\n \\c %s !! @file";
		String uri = partner.uri() + "/it's/$(id)&more";
		SoapExchange exchange = Calls.make(app, uri, "Note", syntax + "\n\tGrüße \u202e €", header("X-Note", syntax));
		HttpMessage original = partner.request();
		runCurl(page, exchange, partner.uri(), folder);
		assertThat(partner.requests()).hasSize(2);
		HttpMessage repeated = partner.requests().get(1);
		assertThat(repeated.startLine()).isEqualTo(original.startLine());
		assertThat(repeated.body()).isEqualTo(original.body());
		for (String name : List.of("Content-Type", "SOAPAction", "X-Note")) {
			assertThat(repeated.header(name)).as(name).isNotEmpty().isEqualTo(original.header(name));
		}
		assertThat(repeated.header("traceparent")).isEmpty();
		assertThat(folder).isEmptyDirectory();
	}

	@Test
	void curlCommandRepeatsAServedRequest(Page page, @TempDir Path folder) throws Exception {
		Soap.call(app.template(), app.uri("/ws"), Soap.payload("Echo", "once more"));
		SoapExchange served = app.exchange(2, Side.SERVER);
		assertThat(runCurl(page, served, app.uri("/ws"), folder)).contains("HTTP/1.1 200", "once more");
		assertThat(app.exchanges(3).get(2).request().body()).isEqualTo(served.request().body());
	}

	private String runCurl(Page page, SoapExchange exchange, String ownServer, Path folder) throws Exception {
		Assumptions.assumeTrue(
				Chromium.isRequired() || (Chromium.onPath("sh").isPresent() && Chromium.onPath("curl").isPresent()),
				"sh and curl are on the PATH");
		page.open(app, exchange);
		page.click("#curl");
		String command = page.copyWith("[data-action=copy-command]");
		assertThat(command).containsOnlyOnce("--url").contains("--url '" + ownServer);
		ProcessBuilder builder = new ProcessBuilder("sh").directory(folder.toFile()).redirectErrorStream(true);
		// The user's proxy and .curlrc could send the call elsewhere.
		builder.environment().keySet().retainAll(Set.of("PATH"));
		builder.environment().put("HOME", folder.toString());
		Process shell = builder.start();
		try (OutputStream input = shell.getOutputStream()) {
			input.write(command.getBytes(StandardCharsets.UTF_8));
		}
		String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
		assertThat(shell.waitFor()).as(output).isZero();
		return output;
	}

	private static int width(Page page, String selector) {
		return Integer.parseInt(page.each(selector, "it.offsetWidth").get(0));
	}

	private static WebServiceMessageCallback header(String name, String value) {
		return (message) -> ((HeadersAwareSenderWebServiceConnection) TransportContextHolder.getTransportContext()
			.getConnection()).addRequestHeader(name, value);
	}

	@Endpoint
	static class Relay {

		WebServiceTemplate handMade;

		private final WebServiceTemplate template;

		Relay(WebServiceTemplateBuilder builder) {
			this.template = builder.build();
		}

		@PayloadRoot(namespace = Soap.NS, localPart = "Relay")
		@ResponsePayload
		Source relay(@RequestPayload Element request) {
			return new StringSource(Soap.call(this.template, request.getTextContent(), Soap.payload("Echo", "")));
		}

	}

}
