package dev.soaptrace.viewer;

import java.util.List;

import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Partner;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(Chromium.class)
class LocationTests {

	@ParameterizedTest(name = "{0}")
	@CsvSource(delimiter = '|', textBlock = """
			/shop/ops/soap/ui         | server.servlet.context-path=/shop management.endpoints.web.base-path=/ops \
					management.endpoints.web.path-mapping.soapviewer=soap/ui \
					management.endpoints.web.path-mapping.soaptraces=data/soap/calls \
					management.endpoints.web.path-mapping.soapoperations=report
			/manage/soapviewer        | management.server.port=0 management.server.address=127.0.0.1 \
					management.server.base-path=/manage management.endpoints.web.base-path=/
			""")
	void pageFindsItsFilesAndEndpoints(String path, String properties, Page page) {
		try (Partner partner = new Partner();
				App app = App.server(List.of(), (properties + " soaptrace.messages.capture=all").split("\\s+"))) {
			Calls.make(app, partner.uri(), "Quote", "from afar");
			int port = app.context.getEnvironment().getProperty("local.management.port", Integer.class, app.port());
			page.open("http://127.0.0.1:" + port + path);
			page.click(".row");
			assertThat(page.text("#request .body")).contains("from afar");
			assertThat(page.style("#request .body", "white-space")).isEqualTo("pre-wrap");
			assertThat(page.each("h1 img", "it.naturalWidth > 0")).containsExactly("true");
			page.click("#tab-operations");
			page.find("[data-operation=Quote]");
			assertThat(HttpMessage.send(port, "GET", path, new byte[0]).header("Content-Security-Policy")).hasSize(1);
		}
	}

}
