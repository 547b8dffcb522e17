package dev.soaptrace.architecture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Server;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.ConfigurableEnvironment;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Starts an application from each YAML example of the manual.
 */
@ExtendWith(OutputCaptureExtension.class)
class ExamplesTests {

	private static final Pattern YAML = Pattern.compile("(?s)```yaml\n(.*?)```");

	@TempDir
	Path folder;

	static Stream<Arguments> examples() throws IOException {
		List<Arguments> examples = new ArrayList<>();
		for (Path page : ManualTests.pages().toList()) {
			YAML.matcher(Files.readString(page))
				.results()
				.forEach((match) -> examples.add(Arguments.of(page.getFileName(), match.group(1))));
		}
		return examples.stream();
	}

	/** Only what names a port, a file or a database outside the test is replaced. */
	private App start(String yaml, String... more) throws IOException {
		List<String> properties = new ArrayList<>(List.of(more));
		properties.addAll(
				List.of("spring.config.location=" + Files.writeString(this.folder.resolve("example.yml"), yaml).toUri(),
						"BANK_KEY=example-key", "HISTORY_PASSWORD=example-password"));
		Map.of("8081", "management.server.port=0", "file.path", "soaptrace.file.path=" + this.folder.resolve("file"),
				"store: jdbc", "soaptrace.history.jdbc.url=" + Server.H2.newDatabase(), "structured",
				"logging.structured.format.console=")
			.forEach((word, property) -> properties.addAll(yaml.contains(word) ? List.of(property) : List.of()));
		return App.server(List.of(Shop.class), properties.toArray(String[]::new));
	}

	@ParameterizedTest(name = "{0} {index}")
	@MethodSource("examples")
	void exampleStartsWithoutAWarningAndRecordsACall(Path page, String yaml, CapturedOutput output) throws IOException {
		try (App app = start(yaml, "spring.application.name=shop")) {
			assertThat(output.getOut().lines()).noneMatch((line) -> line.matches(".*(WARN|ERROR).*soaptrace.*"));
			app.post(Soap.envelope(Soap.payload("Echo", "")), "X-Tenant: acme");
			assertThat(app.exchange().outcome()).isEqualTo(Outcome.SUCCESS);
		}
	}

	@ParameterizedTest
	@CsvSource({ "default, 404", "local, 200" })
	void readmeKeepsHealthAndShowsMessagesOnlyOnThisMachine(String profile, int status) throws IOException {
		String yaml = (String) examples().findFirst().orElseThrow().get()[1];
		// The first document stands for Boot's default, which the test application
		// overrides.
		try (App app = start("management.endpoints.web.exposure.include: health\n---\n" + yaml,
				"spring.profiles.active=" + profile)) {
			assertThat(app.get("/actuator/health").status()).isEqualTo(200);
			assertThat(List.of("soaptraces", "soapoperations", "soapviewer"))
				.allMatch((endpoint) -> app.get("/actuator/" + endpoint).status() == status);
			assertThat(((ConfigurableEnvironment) app.context.getEnvironment()).getPropertySources()
				.stream()
				.anyMatch((source) -> source.getName().contains("example.yml")
						&& "127.0.0.1".equals(source.getProperty("server.address"))))
				.isEqualTo(status == 200);
		}
	}

}
