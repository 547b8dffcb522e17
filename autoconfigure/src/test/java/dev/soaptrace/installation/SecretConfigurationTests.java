package dev.soaptrace.installation;

import java.net.URI;
import java.util.List;

import dev.soaptrace.testing.App;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

@ExtendWith(OutputCaptureExtension.class)
class SecretConfigurationTests {

	static final String URI = "soaptrace.destinations.bank.uri=https://bank.example";

	@ParameterizedTest
	@ValueSource(strings = { "destinations.bank.transport-header.x-api-key", "destinations.bank.soap-header",
			"destinations.bank.transport-headers", "destination.bank.transport-headers.x-api-key",
			"destinations.other" })
	void keyUnderAWrongNameIsReportedByItsNameAlone(String name, CapturedOutput output) {
		assertThatThrownBy(() -> App.client(URI, "soaptrace." + name + "=hunter2secret"));
		assertThat(output).contains("APPLICATION FAILED TO START", "soaptrace." + name).doesNotContain("hunter2");
	}

	@Test
	void actuatorThatShowsValuesShowsNoFixedHeader() {
		try (App app = App.server(List.of(), "management.endpoint.env.show-values=always",
				"management.endpoint.configprops.show-values=always", URI,
				"soaptrace.destinations.bank.transport-headers.X-Api-Key=hunter2direct",
				"soaptrace.destinations.bank.transportHeaders.Authorization=Bearer ${bank.token}",
				"bank.token=${vault.pin}", "vault.pin=hunter2", "launch.line=run --key=hunter2direct",
				"soaptrace.destinations.bank.soap-headers[0]=<Key xmlns='urn:bank'>hunter2</Key>",
				"spring.application.json={\"soaptrace.destinations.bank.transport-headers.X-Json\":\"hunter2\"}")) {
			for (String route : List.of("env", "configprops", "configprops/soaptrace")) {
				assertThat(app.get("/actuator/" + route).text()).as(route)
					.contains("X-Api-Key", "https://bank.example")
					.doesNotContain("hunter2");
			}
			assertThat(app.get("/actuator/env/soaptrace.destinations.bank.transport-headers.X-Api-Key").text())
				.contains("******")
				.doesNotContain("hunter2");
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "password=hunter2", "password=${vault.pin}", "url=jdbc:postgresql://db/a?password=hunter2",
			"url=jdbc:mariadb://db/a;pwd=${vault.pin}" })
	void actuatorThatShowsValuesShowsNoPasswordOfTheHistory(String property) {
		try (App app = App.server(List.of(), "management.endpoint.env.show-values=always",
				"management.endpoint.configprops.show-values=always", "soaptrace.history.jdbc.username=archivist",
				"soaptrace.history.jdbc." + property, "vault.pin=" + (property.contains("$") ? "hunter2" : "0"),
				"launch.line=run --soaptrace.history.jdbc." + property.replace("${vault.pin}", "hunter2"))) {
			for (String route : List.of("env", "configprops")) {
				assertThat(app.get("/actuator/" + route).text()).as(route)
					.contains("archivist")
					.doesNotContain("hunter2");
			}
		}
	}

}
