package dev.soaptrace.viewer;

import java.util.List;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Shop;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;
import org.openqa.selenium.support.ui.Select;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(Chromium.class)
class ListTests {

	private static App app;

	private SoapExchange echo;

	private SoapExchange fault;

	private SoapExchange error;

	@BeforeAll
	static void start() {
		app = App.server(List.of(Shop.class), "soaptrace.history.capacity=5000", "soaptrace.messages.capture=all");
	}

	@AfterAll
	static void stop() {
		app.close();
	}

	@BeforeEach
	void call() {
		app.reset();
		this.echo = Calls.serve(app, "Echo", "hello");
		this.fault = Calls.serve(app, "Fail", "the piano");
		try (Partner partner = new Partner().answer(Partner.Reply.RESET)) {
			this.error = Calls.make(app, partner.uri(), "Quote", "");
		}
	}

	@Test
	void newCallsAppearByThemselves(Page page) {
		page.open(app, "");
		page.awaitRows(this.error, this.fault, this.echo);
		assertThat(page.texts(".row").get(1)).contains("Server", "Fail", "Fault", "Refused the piano");
		page.awaitRows(Calls.serve(app, "Notify", ""), this.error, this.fault, this.echo);
	}

	@Test
	void pauseHoldsTheListUntilResumed(Page page) {
		page.open(app, "?paused=true");
		page.awaitRows(this.error, this.fault, this.echo);
		SoapExchange later = Calls.serve(app, "Echo", "");
		assertThat(page.poll()).isZero();
		assertThat(page.rows()).hasSize(3);
		page.click("#pause");
		page.awaitRows(later, this.error, this.fault, this.echo);
		Page.eventually(() -> assertThat(page.poll()).isOne());
		page.click("#pause");
		assertThat(page.text("#source")).isEqualTo("Paused");
		assertThat(page.url()).endsWith("?paused=true");
	}

	@Test
	void filtersInTheUrlSelectWhatTheEndpointSelects(Page page) {
		for (String query : List.of("side=CLIENT", "outcome=fault", "operation=echo", "limit=2",
				"traceId=" + this.fault.traceId(), "minDuration=" + this.fault.duration())) {
			List<String> expected = app.get("/actuator/soaptraces?" + query)
				.json()
				.get("exchanges")
				.findValuesAsString("id");
			page.open(app, "?" + query);
			Page.eventually(() -> assertThat(page.rows()).as(query).isNotEmpty().isEqualTo(expected));
		}
	}

	@Test
	void filtersSearchAndSelectionSurviveAsALink(Page page) {
		page.open(app, "");
		new Select(page.find("#filter-outcome")).selectByValue("failed");
		page.awaitRows(this.error, this.fault);
		page.find("#filter-q").sendKeys("PIANO refused");
		page.awaitRows(this.fault);
		page.click(".row");
		assertThat(page.url()).endsWith("?q=PIANO+refused&outcome=failed&id=" + this.fault.id());
		page.reload();
		page.awaitRows(this.fault);
		assertThat(page.text("#fault")).contains("Refused the piano");
		assertThat(page.each("#filter-q, #filter-outcome", "it.value")).containsExactly("PIANO refused", "failed");
		page.click("#reset-filters");
		page.awaitRows(this.error, this.fault, this.echo);
		page.back();
		page.awaitRows(this.fault);
	}

	@Test
	void filtersThatAreBadOrMatchNothingSaySo(Page page) {
		page.open(app, "?minDuration=soon&q=absent");
		assertThat(page.text("#filter-error")).contains("250ms");
		page.click("[data-state=no-matches] button");
		page.awaitRows(this.error, this.fault, this.echo);
	}

	@Test
	void keyboardAloneFindsAndReadsAnExchange(Page page) {
		page.open(app, "");
		page.find(".row");
		page.press("/", "server");
		page.awaitRows(this.fault, this.echo);
		page.press(Keys.ENTER, Keys.ARROW_DOWN, Keys.ENTER);
		assertThat(page.text("#request .body")).contains("the piano");
		page.press("j");
		Page.eventually(() -> assertThat(page.text("#request .body")).contains("hello"));
		page.press("r", "c");
		page.find("dialog [data-part=command]");
		page.press(Keys.ESCAPE);
		assertThat(page.url()).endsWith("?q=server&id=" + this.echo.id() + "&body=raw");
		page.press(Keys.ESCAPE);
		assertThat(page.each(":focus", "it.id")).containsExactly("list");
		assertThat(page.url()).doesNotContain("id=");
		page.press("o");
		page.find("#operations");
		page.press(Keys.TAB, Keys.ENTER);
		assertThat(page.url()).contains("window=5m");
		page.press("?");
		assertThat(page.text("#shortcuts")).contains("Pause or resume");
	}

	@Test
	void themeFollowsTheSystemUntilChosenAndIsThenRemembered(Page page) {
		page.preferColorScheme("dark");
		page.open(app, "");
		String dark = page.style("body", "background-color");
		page.preferColorScheme("light");
		String light = page.style("body", "background-color");
		assertThat(light).isNotEqualTo(dark);
		page.click("#theme");
		page.reload();
		assertThat(page.style("body", "background-color")).isEqualTo(dark);
		page.press("t");
		assertThat(page.style("body", "background-color")).isEqualTo(light);
	}

	@Test
	void fiveThousandExchangesOfOneTraceTakeFewElements(Page page) {
		SoapExchangeRepository history = app.bean(SoapExchangeRepository.class);
		for (int i = 0; i < 4997; i++) {
			history.add(SoapExchange.builder("copy" + i, this.echo.timestamp().plusMillis(i), Side.SERVER)
				.operation("Batch" + i)
				.outcome(Outcome.SUCCESS)
				.duration(this.echo.duration())
				.phases(this.echo.phases())
				.traceId(this.echo.traceId())
				.build());
		}
		page.open(app, "?limit=5000");
		page.find(".row");
		assertThat(page.text("#count")).isEqualTo("5,000 exchanges");
		assertThat(page.each("*", "1")).hasSizeLessThan(1000);
		page.find("#list").sendKeys(Keys.END, Keys.ENTER);
		assertThat(page.text("#request .body")).contains("hello");
		assertThat(page.text("#waterfall")).contains("the nearest 200 of at least 1,001 exchanges");
		assertThat(page.rows()).hasSizeLessThan(50).endsWith(this.echo.id());
		assertThat(page.each("*", "1")).hasSizeLessThan(4000);
		page.find("#filter-q").sendKeys("Batch2500");
		Page.eventually(() -> assertThat(page.rows()).containsExactly("copy2500"));
	}

	@Test
	void clearingEmptiesTheHistoryAndLinksToItSaySo(Page page) {
		page.open(app, "");
		page.click("#clear");
		page.click("#confirm-clear");
		page.find("[data-state=no-calls]");
		assertThat(Calls.history(app)).isEmpty();
		page.open(app, "?id=" + this.echo.id());
		assertThat(page.text("[data-state=gone]")).contains("soaptrace.history.capacity");
	}

}
