package dev.soaptrace.viewer;

import dev.soaptrace.testing.App;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(Chromium.class)
class LoginTests {

	@Test
	void sharedLinkSurvivesTheLoginAndRefusalsAreExplained(Page page) {
		try (App app = Secured.start()) {
			page.open(app, "?id=" + Calls.serve(app, "Fail", "the piano").id());
			signIn(page);
			assertThat(page.text("#request .body")).contains("the piano");

			page.click("#clear");
			page.click("#confirm-clear");
			assertThat(page.text("[data-state=refused]")).contains("CSRF", "ignoringRequestMatchers");
			assertThat(Calls.history(app)).hasSize(1);
			page.click("#dialog-close");

			page.forgetCookies();
			page.poll();
			assertThat(page.text("#notices .notice")).contains("You need to sign in");
			assertThat(page.poll()).isZero();
			page.click("#notices button");
			signIn(page);
			assertThat(page.text("#request .body")).contains("the piano");
		}
	}

	@Test
	void changesCarryTheCsrfTokenOfTheCookie(Page page) {
		try (App app = Secured.start("test.csrf=cookie")) {
			Calls.serve(app, "Echo", "");
			page.open(app, "");
			signIn(page);
			page.click("#clear");
			page.click("#confirm-clear");
			page.find("[data-state=no-calls]");
			assertThat(Calls.history(app)).isEmpty();
		}
	}

	@Test
	void basicCredentialsReachEndpointsInAndOutsideThePagesFolder(Page page) {
		try (App app = Secured.start("test.form=false", "management.endpoints.web.path-mapping.soapviewer=soap/ui",
				"management.endpoints.web.path-mapping.soaptraces=soap/calls")) {
			Calls.serve(app, "Fail", "the piano");
			page.open(app.uri("/actuator/soap/ui").replace("//", "//operator:" + Secured.PASSWORD + "@"));
			page.click("#tab-operations");
			page.click("[data-link=last-failure]");
			assertThat(page.text("#request .body")).contains("the piano");
		}
	}

	private void signIn(Page page) {
		page.find("#username").sendKeys("operator", Keys.TAB, Secured.PASSWORD, Keys.ENTER);
	}

}
