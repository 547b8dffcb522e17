package dev.soaptrace.viewer;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import dev.soaptrace.exchange.CapturedMessage;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Batch;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;

import org.springframework.util.StringUtils;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Which order, which partner, when, and what was different.
 */
@ExtendWith(Chromium.class)
class SupportDeskTests {

	private static final Instant NOON = Instant.parse("2026-03-14T12:00:00Z");

	private static App app;

	@AutoClose
	final Partner partner = new Partner();

	@BeforeAll
	static void start() {
		app = App.server(List.of(Shop.class), "soaptrace.messages.capture=all",
				"soaptrace.payload.fields.order=orderId", "soaptrace.payload.failures.declined.when=Declined",
				"soaptrace.destinations.bank.uri=http://127.0.0.1:*/ws/bank");
	}

	@AfterAll
	static void stop() {
		app.close();
	}

	@BeforeEach
	void reset() {
		app.reset();
	}

	@Test
	void orderNumberIsFoundInFieldsAndMessagesAndMarked(Page page) {
		SoapExchange asField = Calls.serve(app, "Echo", "<orderId>A-4711</orderId>");
		Calls.serve(app, "Echo", "<orderId>A-4712</orderId>");
		SoapExchange inText = Calls.serve(app, "Echo", "<item/>".repeat(300) + "<note>replaces A-4711 (a+b)</note>");
		page.open(app, "");
		page.find("#filter-q").sendKeys("A-4711");
		page.awaitRows(inText, asField);
		page.click(".row .operation");
		assertThat(page.text("#request .found")).isEqualTo("A-4711");
		Page.eventually(() -> assertThat(page.each("#request .body", "it.scrollTop > 0")).containsExactly("true"));
		page.find("#filter-q").sendKeys(" (A+");
		page.awaitRows(inText);
		assertThat(page.texts("#request .found")).containsExactly("A-4711", "(a+");
	}

	@Test
	void batchShowsThatItHasMoreOrdersAndEachFindsIt(Page page) {
		SoapExchange batch = Calls.serve(app, "Echo",
				"<o><orderId>A-71</orderId></o><o><orderId>A-72</orderId><Declined>No</Declined></o><o><orderId>&lt;b&gt;73</orderId></o>");
		SoapExchange single = Calls.serve(app, "Echo", "<orderId>A-71</orderId>");
		Calls.serve(app, "Echo", "<orderId>A-9</orderId>");
		page.open(app, batch);
		assertThat(page.text("#fields > .key")).isEqualTo("order A-72");
		assertThat(page.texts("#fields .others .key")).containsExactly("A-71", "<b>73");
		assertThat(page.each(".row .more", "it.textContent")).containsExactly("+2 more");
		page.click("#fields .others .key");
		page.awaitRows(single, batch);
	}

	@Test
	void ruleWithATypingMistakeStandsOut(Page page) {
		try (App own = App.server(List.of(Shop.class),
				StringUtils.addStringToArray(Batch.RULES, "soaptrace.payload.fields.typo=ordreId"))) {
			Calls.serve(own, "Echo", Batch.ITEMS.content);
			Calls.serve(own, "Echo", "<status>OK</status>");
			page.open(own, "?view=operations");
			assertThat(page.text("[data-rule=typo] [data-outcome=FAULT]")).isEqualTo("Never found");
			assertThat(page.texts("#rules [data-outcome=SUCCESS]")).containsExactly("In use", "In use");
			assertThat(page.texts("[data-rule=refused] .number")).containsExactly("2", "2", "1");
			page.open("about:blank");
		}
	}

	@Test
	void wordIsMarkedHoweverItIsWrittenAndWhereverItIs(Page page) {
		SoapExchange exchange = SoapExchange.builder("x", NOON, Side.CLIENT)
			.request(new CapturedMessage(null, 1, Map.of(), "<a>M&#252;ller, M&amp;#xDC;LLER, İstanbul</a>", null,
					false, List.of(), null))
			.response(new CapturedMessage(null, 1, Map.of(), "<cipher/>", "<a>Müller</a>", false, List.of(), null))
			.build();
		app.bean(SoapExchangeRepository.class).add(exchange);
		page.open(app, "?id=x&q=m%C3%BCller+%C4%B0stanbul");
		Page.eventually(() -> assertThat(page.texts("#request .found")).containsExactly("M&#252;ller",
				"M&amp;#xDC;LLER", "İstanbul"));
		page.click("#response [data-part=found-elsewhere] button");
		assertThat(page.text("#response .found")).isEqualTo("Müller");
	}

	@Test
	void escapedDocumentsAreComparedLineByLine(Page page) {
		String xsi = " xmlns:i='http://www.w3.org/2001/XMLSchema-instance'";
		Calls.serve(app, "Echo",
				"<data><![CDATA[<o xmlns='urn:o'" + xsi + " i:type='T'><n>1</n><t>&lt;b</t></o>]]></data>");
		SoapExchange failed = Calls.serve(app, "Echo", "<data>&lt;p:o xmlns:p='urn:o'" + xsi
				+ " i:type='p:T'>&lt;p:n>2&lt;/p:n>&lt;p:t>&amp;lt;b&lt;/p:t>&lt;/p:o></data><Declined>No</Declined>");
		page.open(app, "?compare=good&id=" + failed.id());
		page.find("#compare-request ins");
		assertThat(page.each("#compare-request ins", "it.textContent.trim()")).containsExactly("<p:n>2</p:n>",
				"<Declined>No</Declined>");
	}

	@Test
	void clickOnAFieldOrAPartnerFiltersByIt(Page page) {
		SoapExchange served = Calls.serve(app, "Echo", "<orderId>a:b &amp; c</orderId>");
		SoapExchange other = Calls.make(app, this.partner.uri() + "/bank", "Pay", "<orderId>2</orderId>");
		SoapExchange paid = Calls.make(app, this.partner.uri() + "/bank", "Pay", "<orderId>a:b &amp; c</orderId>");
		page.open(app, "");
		page.click(".row [data-filter=field]");
		page.awaitRows(paid, served);
		page.click(".row [data-filter=partner]");
		page.awaitRows(paid);
		page.click("button[data-filter=field]");
		page.awaitRows(paid, other);
		assertThat(page.url()).endsWith("?partner=bank");
	}

	@Test
	void dragOnTheChartSetsTheRangeAndOlderPagesBack(Page page) {
		SoapExchangeRepository history = app.bean(SoapExchangeRepository.class);
		IntStream.range(0, 450)
			.forEach((i) -> history.add(SoapExchange.builder("x" + i, NOON.plusSeconds(2 * i), Side.SERVER)
				.outcome((i % 9 == 0) ? Outcome.ERROR : Outcome.SUCCESS)
				.build()));
		page.open(app, "?to=2026-03-14T12:15:00Z");
		Page.eventually(() -> assertThat(page.text("#chart-text")).isEqualTo("450 exchanges, 50 failed"));
		assertThat(page.text("#count")).isEqualTo("200 of 450 exchanges");
		page.click("#older");
		Page.eventually(() -> assertThat(page.rows()).startsWith("x249"));
		page.click("#older");
		Page.eventually(() -> assertThat(page.text("#count")).isEqualTo("50 of 450 exchanges"));
		page.drag("#chart", 0.395, 0.205);
		assertThat(page.url()).endsWith("?from=2026-03-14T12%3A03%3A00Z&to=2026-03-14T12%3A06%3A00Z");
		Page.eventually(() -> assertThat(page.text("#count")).isEqualTo("90 of 450 exchanges"));
		assertThat(page.rows()).startsWith("x179");
		assertThat(page.each("#filter-from", "new Date(it.value).toISOString()"))
			.containsExactly("2026-03-14T12:03:00.000Z");
		page.click("#all-time");
		Page.eventually(() -> assertThat(page.rows()).startsWith("x449"));
		page.open(app, "?before=gone");
		assertThat(page.text("[data-state=invalid]")).contains("still in the history");
		page.click("#first-page");
		page.find(".row");
	}

	@Test
	void operationsOpenOnTheLastQuarterHourWithPartners(Page page) {
		this.partner.answer(Partner.Reply.RESET);
		SoapExchange failed = Calls.make(app, this.partner.uri(), "Pay", "");
		page.open(app, "?view=operations");
		assertThat(page.text("[aria-pressed=true]")).isEqualTo("15 minutes");
		assertThat(page.text("#partners tbody tr")).contains("127.0.0.1", "100%");
		assertThat(page.each("#partners tbody tr:first-child .bars .failures", "it.getBBox().x > 57"))
			.containsExactly("true");
		page.find("#operations .bars");
		page.click("[data-window=all]");
		Page.eventually(() -> assertThat(
				page.script("return performance.getEntriesByType('resource').map(({ name }) => name).join(' ') + ' '"))
			.asString()
			.contains("soapoperations?window=15m ", "soapoperations "));
		page.click("#partners [data-link=errors]");
		page.awaitRows(failed);
	}

	@Test
	void failingRequestIsComparedWithTheLastGoodOneWhateverThePrefixes(Page page) {
		SoapExchange first = Calls.serve(app, "Echo", "<amount>1</amount>");
		SoapExchange good = Calls.serve(app, "Echo",
				"""
						<a:item xmlns:a="urn:i" n="1" type="a:Chair"/><amount>10</amount><v xmlns="urn:v1">1</v><t>a&amp;b</t>""");
		Calls.serve(app, "Notify", "");
		app.post(("<S:Envelope xmlns:S='" + Soap.SOAP_11 + "'><S:Body><p:Echo xmlns:p='urn:shop'>"
				+ "<item xmlns='urn:i' xmlns:b='urn:i' type='b:Chair' n='1'></item><amount>10,5</amount><v xmlns='urn:v2'>1</v>"
				+ "<t><![CDATA[a&b]]></t><Declined>&lt;img class=planted></Declined></p:Echo></S:Body></S:Envelope>"));
		SoapExchange failed = app.exchanges(4).get(3);
		Calls.serve(app, "Echo", "later");
		page.open(app, failed);
		page.click("#compare");
		page.find("#compare-request [data-id='" + good.id() + "']");
		assertThat(page.each("#compare-request ins", "it.textContent.trim()")).containsExactly("<amount>10,5</amount>",
				"<v xmlns='urn:v2'>1</v>", "<Declined>&lt;img class=planted></Declined>");
		assertThat(page.each("#compare-request del", "it.textContent.trim()")).containsExactly("<amount>10</amount>",
				"<v xmlns=\"urn:v1\">1</v>");
		assertThat(page.texts(".planted")).isEmpty();
		page.open(app, first);
		page.click("#pin");
		page.find("#list").sendKeys(Keys.ARROW_UP);
		page.find("#compare-request [data-id='" + first.id() + "']");
		page.open(app, "?compare=good&id=" + Calls.serve(app.reset(), "Fail", "").id());
		assertThat(page.text("[data-state=no-good-exchange]")).contains("soaptrace.messages.capture");
	}

}
