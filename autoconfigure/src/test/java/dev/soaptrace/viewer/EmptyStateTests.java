package dev.soaptrace.viewer;

import java.util.List;

import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Shop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(Chromium.class)
class EmptyStateTests {

	@Test
	void applicationWithDefaultsSaysWhatToDoAtEachStep(Page page) {
		try (App app = App.server(List.of(Shop.class))) {
			page.open(app, "");
			assertThat(page.text("#list-empty [data-state=no-calls]")).contains("soaptrace.exclude-operations");
			page.click("#list-empty a");
			page.find("#operations-view [data-state=no-calls]");
			page.find("#endpoints");
			page.open(app, Calls.serve(app, "Echo", ""));
			assertThat(page.text("[data-state=capture-off]")).contains("soaptrace.messages.capture",
					"allow-runtime-change");
			page.find(".row");
		}
		page.poll();
		assertThat(page.text("[data-notice=unreachable]")).contains("does not answer");
		assertThat(page.rows()).hasSize(1);
	}

	@Test
	void captureIsSwitchedOnWhereTheMessagesAreMissing(Page page) {
		try (App app = App.server(List.of(Shop.class), "soaptrace.messages.allow-runtime-change=true")) {
			page.open(app, Calls.serve(app, "Echo", ""));
			page.click("[data-state=capture-off] [data-action=capture]");
			assertThat(page.text("[data-state=not-captured]")).contains("repeat the call");
			assertThat(page.text("#capture")).startsWith("Capture: all until");
			page.open(app, Calls.serve(app, "Echo", "now kept"));
			assertThat(page.text("#request .body")).contains("now kept");
		}
	}

}
