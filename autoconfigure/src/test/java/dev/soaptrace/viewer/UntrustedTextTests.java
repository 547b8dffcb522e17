package dev.soaptrace.viewer;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Shop;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(Chromium.class)
class UntrustedTextTests {

	private static final String MARKUP = "'\"><img class=planted src=x onerror=window.ran=1><script class=planted>window.ran=1</script>";

	private static App app;

	@BeforeAll
	static void start() {
		app = App.server(List.of(Shop.class), "soaptrace.messages.capture=all");
	}

	@AfterAll
	static void stop() {
		app.close();
	}

	@Test
	void markupInARequestIsShownAsText(Page page) {
		page.open(app, Calls.serve(app, "Fail", "<![CDATA[" + MARKUP + "]]>", "X-Note: " + MARKUP,
				"SOAPAction: \"" + MARKUP + "\""));
		assertShownAsText(page, "#request .body", "#request [data-part=headers]", "#fault", "#facts", ".row .reason");
		page.click("#body-raw");
		assertShownAsText(page, "#request .body");
		page.click("#tab-operations");
		assertShownAsText(page, "[data-operation=Fail] .last-failure");
	}

	@Test
	void partnersErrorPageIsShownAsText(Page page) {
		byte[] html = ("<html><body>" + MARKUP + "</body></html>").getBytes(StandardCharsets.UTF_8);
		try (Partner partner = new Partner().answer(Partner.Reply.bytes(502, "text/html", html, "X-Note: " + MARKUP))) {
			page.open(app, Calls.make(app, partner.uri(), "Quote", ""));
		}
		assertShownAsText(page, "#response [data-part=headers]");
		page.click("#body-raw");
		assertShownAsText(page, "#response .body");
	}

	/** XML allows no markup in an operation's name, but a file can hold anything. */
	@Test
	void markupInEveryTextOfAFileIsShownAsText(Page page, @TempDir Path folder) throws IOException {
		Map<String, Object> line = new HashMap<>(Map.of("formatVersion", 1, "timestamp", "2026-01-01T00:00:00Z", "side",
				"CLIENT", "outcome", "FAULT", "fault", Map.of("code", MARKUP, "reason", MARKUP), "fields",
				Map.of(MARKUP, MARKUP), "request", Map.of("body", MARKUP, "withheld", MARKUP, "headers",
						Map.of(MARKUP, List.of(MARKUP)), "attachments", List.of(Map.of("id", MARKUP)))));
		List.of("id", "operation", "namespace", "action", "uri", "traceId", "endpoint", "soapVersion", "partner",
				"instance", "application")
			.forEach((name) -> line.put(name, MARKUP));
		page.open(app, "");
		page.openFile(Files.writeString(folder.resolve("odd.jsonl"), JsonMapper.shared().writeValueAsString(line)));
		assertShownAsText(page, ".row .parties", ".row .keys");
		page.click(".row .parties a");
		page.click(".row .keys a");
		assertShownAsText(page, "button[data-filter=partner]", "button[data-filter=field]");
		page.click(".row .operation");
		assertShownAsText(page, "#facts [data-filter=instance]", "#request .body", ".row .operation",
				"#detail-operation", ".span", "#trace-link", "#fault", "#fields", "[data-part=withheld]",
				"[data-part=headers]", "[data-part=attachments]");
		page.click("#tab-operations");
		assertShownAsText(page, "#operations .name", "#partners .name");
	}

	@Test
	void markupInALinkIsShownAsText(Page page) {
		String value = URLEncoder.encode(MARKUP, StandardCharsets.UTF_8);
		page.open(app, "?q=" + value + "&id=" + value + "&file=" + value);
		assertShownAsText(page, "#source", "[data-state=file-not-open]");
	}

	@Test
	void policyStopsMarkupAndInlineScriptShouldEitherGetThrough(Page page) {
		assertThat(app.get("/actuator/soapviewer").header("Content-Security-Policy")).singleElement()
			.asString()
			.contains("default-src 'none'", "script-src 'self'", "connect-src 'self'", "frame-ancestors 'none'")
			.doesNotContain("unsafe");
		page.open(app, "");
		assertThat(page
			.script("try { document.body.innerHTML = arguments[0]; } catch (error) { return error.message; }", MARKUP))
			.asString()
			.contains("TrustedHTML");
		page.script("""
				const trusted = trustedTypes.createPolicy("test", { createScript: (text) => text });
				const script = document.createElement("script");
				script.text = trusted.createScript("window.ran = 1");
				document.body.append(script);""");
		assertThat(page.script("return window.ran")).isNull();
		assertThat(page.takeErrors()).anyMatch((error) -> error.contains("script-src 'self'"));
	}

	private void assertShownAsText(Page page, String... selectors) {
		for (String selector : selectors) {
			assertThat(page.text(selector)).as(selector).contains(MARKUP);
		}
		assertThat(page.texts(".planted")).isEmpty();
		assertThat(page.script("return window.ran")).isNull();
	}

}
