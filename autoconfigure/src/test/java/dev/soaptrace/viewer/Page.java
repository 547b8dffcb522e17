package dev.soaptrace.viewer;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * The viewer in the browser, for the length of one test. That test fails if the page has
 * thrown an error or broken its content security policy.
 */
final class Page implements AutoCloseable {

	private final ChromeDriver driver;

	Page(ChromeDriver driver) {
		this.driver = driver;
	}

	static void eventually(ThrowingRunnable assertion) {
		await().pollInSameThread()
			.pollDelay(Duration.ZERO)
			.pollInterval(Duration.ofMillis(20))
			.atMost(Duration.ofSeconds(20))
			.ignoreExceptionsInstanceOf(StaleElementReferenceException.class)
			.untilAsserted(assertion);
	}

	void open(App app, String query) {
		open(app.uri("/actuator/soapviewer" + query));
	}

	void open(App app, SoapExchange exchange) {
		open(app, "?id=" + exchange.id());
		find("#detail[data-status=ready]");
	}

	void open(String url) {
		this.driver.get(url);
	}

	void openFile(Path file) {
		this.driver.findElement(By.id("file")).sendKeys(file.toAbsolutePath().toString());
		find("#source[data-source=file]");
	}

	void reload() {
		this.driver.navigate().refresh();
	}

	void back() {
		this.driver.navigate().back();
	}

	String url() {
		return this.driver.getCurrentUrl();
	}

	/** Waits for an element to be visible. */
	WebElement find(String selector) {
		eventually(() -> assertThat(script("return document.querySelector(arguments[0])?.checkVisibility()", selector))
			.as(() -> selector + " is visible in: " + script("return document.body.innerText"))
			.isEqualTo(true));
		return this.driver.findElement(By.cssSelector(selector));
	}

	void click(String selector) {
		eventually(() -> find(selector).click());
	}

	void press(CharSequence... keys) {
		new Actions(this.driver).sendKeys(keys).perform();
	}

	/** Drags across an element, between two fractions of its width. */
	void drag(String selector, double from, double to) {
		WebElement element = find(selector);
		int width = element.getRect().getWidth();
		new Actions(this.driver).moveToElement(element, (int) ((from - 0.5) * width), 0)
			.clickAndHold()
			.moveToElement(element, (int) ((to - 0.5) * width), 0)
			.release()
			.perform();
	}

	String text(String selector) {
		find(selector);
		return texts(selector).get(0);
	}

	List<String> texts(String selector) {
		return each(selector, "it.innerText");
	}

	/** Evaluates an expression for each element that there is now, named {@code it}. */
	@SuppressWarnings("unchecked")
	List<String> each(String selector, String expression) {
		return (List<String>) script(
				"return [...document.querySelectorAll(arguments[0])].map((it) => String(" + expression + "))",
				selector);
	}

	String style(String selector, String property) {
		return find(selector).getCssValue(property);
	}

	List<String> rows() {
		return each(".row", "it.dataset.id");
	}

	void awaitRows(SoapExchange... exchanges) {
		awaitRows(List.of(exchanges));
	}

	void awaitRows(List<SoapExchange> exchanges) {
		eventually(() -> assertThat(rows()).isEqualTo(exchanges.stream().map(SoapExchange::id).toList()));
	}

	/**
	 * Brings the next poll forward, as coming back to the tab does.
	 * @return how many requests that began
	 */
	long poll() {
		return (Long) script("""
				const real = window.fetch;
				let requests = 0;
				window.fetch = (...all) => { requests++; return real(...all); };
				document.dispatchEvent(new Event("visibilitychange"));
				window.fetch = real;
				return requests;""");
	}

	String copyWith(String button) {
		devTools("Browser.grantPermissions",
				Map.of("permissions", List.of("clipboardReadWrite", "clipboardSanitizedWrite")));
		click(button);
		eventually(() -> assertThat(script("return navigator.clipboard.readText()")).isNotEqualTo(""));
		return (String) script(
				"return navigator.clipboard.readText().then((text) => Clipboard.prototype.writeText.call(navigator.clipboard, '').then(() => text))");
	}

	void preferColorScheme(String scheme) {
		devTools("Emulation.setEmulatedMedia",
				Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
	}

	void forgetCookies() {
		devTools("Network.clearBrowserCookies", Map.of());
	}

	Object script(String script, Object... arguments) {
		return this.driver.executeScript(script, arguments);
	}

	/** The console's errors since the last call, other than refused requests. */
	List<String> takeErrors() {
		return this.driver.manage()
			.logs()
			.get(LogType.BROWSER)
			.getAll()
			.stream()
			.map(LogEntry::getMessage)
			.filter((message) -> !message.contains("Failed to load resource"))
			.toList();
	}

	private void devTools(String command, Map<String, Object> parameters) {
		this.driver.executeCdpCommand(command, parameters);
	}

	@Override
	public void close() {
		this.driver.get("about:blank");
		forgetCookies();
		assertThat(takeErrors()).as("errors in the browser's console").isEmpty();
	}

}
