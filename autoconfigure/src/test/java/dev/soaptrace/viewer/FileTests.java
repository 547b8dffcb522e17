package dev.soaptrace.viewer;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Partner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.core.io.ClassPathResource;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(Chromium.class)
class FileTests {

	/**
	 * It has the page alone, to show that a file needs neither of the other endpoints.
	 */
	private static App viewer;

	@BeforeAll
	static void start() {
		viewer = App.server(List.of(), "management.endpoints.web.exposure.include=soapviewer");
	}

	@AfterAll
	static void stop() {
		viewer.close();
	}

	@Test
	void endpointsThatAreNotExposedAreNamedWithTheProperty(Page page) {
		page.open(viewer, "");
		assertThat(page.text("#list-empty [data-state=not-exposed]")).contains("soaptraces",
				"management.endpoints.web.exposure.include", "Open a file");
		page.click("#tab-operations");
		assertThat(page.text("#operations-view [data-state=not-exposed]")).contains("soapoperations");
	}

	@Test
	void writtenFileOpensWithoutItsTornLastLine(Page page, @TempDir Path folder) throws IOException {
		Path file = folder.resolve("exchanges.jsonl");
		List<SoapExchange> written;
		try (Partner partner = new Partner();
				App app = App.client("soaptrace.file.path=" + file, "soaptrace.messages.capture=all")) {
			written = Stream.of("first", "Grüße", "torn")
				.map((content) -> Calls.make(app, partner.uri(), "Note", content))
				.toList();
		}
		try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
			channel.truncate(channel.size() - 100);
		}
		page.open(viewer, "");
		page.openFile(file);
		page.awaitRows(written.get(1), written.get(0));
		assertThat(page.texts(".notice")).singleElement().asString().contains("skipped the last line (3)");
		page.find("#filter-q").sendKeys("grüße");
		page.awaitRows(written.get(1));
		page.click(".row");
		assertThat(page.text("#request .body")).contains("Grüße");

		page.reload();
		assertThat(page.text("[data-state=file-not-open]")).contains("exchanges.jsonl");
		page.openFile(file);
		assertThat(page.text("#request .body")).contains("Grüße");
	}

	/** The sample of release 0.1.0 wrote these lines. Never regenerate them. */
	@Test
	void fileOfFormatVersionOneOpens(Page page) throws IOException {
		page.open(viewer, "");
		page.openFile(new ClassPathResource("format-version-1.jsonl", getClass()).getFile().toPath());
		assertThat(page.texts(".notice")).isEmpty();
		assertThat(page.texts(".row")).hasSize(6)
			.anyMatch((row) -> row.contains("HttpTimeoutException"))
			.anyMatch((row) -> row.contains("one-way"));
		page.click(".row[data-id=d483863f86ee8e76]");
		assertThat(page.text("#summary")).contains("PlaceOrderRequest", "Only 10 of chair in stock", "28.6 ms");
		assertThat(page.each(".span", "it.dataset.depth")).containsExactly("0", "1", "2", "3");
		assertThat(page.text("#phases")).contains("handling 25.5 ms");
		assertThat(page.text("#request")).contains("<ns3:iban>***</ns3:iban>", "SOAPAction");
		assertThat(page.text("#response .body")).contains("faultstring");
		assertThat(page.text("#fields")).contains("tenant", "acme");
		page.click("#tab-operations");
		assertThat(page.texts("[data-side=CLIENT][data-operation=ReserveStockRequest] .number")).startsWith("2", "1",
				"1");
	}

	@Test
	void linesOfANewerOrUnknownFormatAreReported(Page page, @TempDir Path folder) throws IOException {
		page.open(viewer, "");
		page.openFile(Files.writeString(folder.resolve("other.jsonl"), "{\"formatVersion\":99}\nplain text\n"));
		assertThat(page.text("[data-notice=newer-version]")).contains("no. 1");
		assertThat(page.text("[data-notice=broken-line]")).contains("no. 2");
		assertThat(page.text("[data-state=empty-file]")).contains("soaptrace.file.path");
	}

}
