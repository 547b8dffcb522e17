package dev.soaptrace.installation;

import java.net.InetAddress;
import java.net.URI;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Shop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.server.ConfigurableWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.ws.client.core.WebServiceTemplate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

@ExtendWith(OutputCaptureExtension.class)
class StartupTests {

	private static final String OPEN = "Anyone who can reach this application";

	private static String summary(CapturedOutput output) {
		List<String> lines = output.getOut().lines().filter((line) -> line.contains("soaptrace is on")).toList();
		assertThat(lines).hasSize(1);
		return lines.get(0);
	}

	@ParameterizedTest
	@ValueSource(strings = {
			"server.servlet.context-path=/shop;spring.mvc.servlet.path=/mvc;management.endpoints.web.base-path=/ops",
			"management.server.port=0;management.server.address=127.0.0.1;management.server.base-path=/inside;server.servlet.context-path=/shop" })
	void oneLineSaysWhatIsOnAndWhereTheViewerIs(String settings, CapturedOutput output) {
		try (App app = App.server(List.of(Shop.class, Bank.class),
				(settings + ";soaptrace.messages.capture=failures;soaptrace.logging.level=all").split(";"))) {
			String line = summary(output);
			assertThat(line).contains(
					"Clients: bank. Servers: /ws/*. Capture: failures, with standard masking. Exchanges go to: memory, the log (all).");
			URI viewer = URI.create(line.substring(line.indexOf("http://127.0.0.1:")));
			assertThat(HttpMessage.send(viewer.getPort(), "GET", viewer.getPath(), new byte[0]).text())
				.contains("<title>soaptrace");
			assertThat(output).doesNotContain(OPEN);
			assertThat(app.exchanges()).isEmpty();
		}
	}

	@Test
	void withoutAWebServerTheViewerIsNotExposed(CapturedOutput output) {
		App.client("soaptrace.server.enabled=false").close();
		assertThat(summary(output)).contains("Servers: off. Capture: none").endsWith("Viewer: not exposed");
	}

	/**
	 * The server is kept on loopback by a customizer, which the warning cannot know of.
	 */
	@ParameterizedTest
	@CsvSource({ "soaptrace.messages.capture=all, true", "soaptrace.messages.allow-runtime-change=true, true",
			"soaptrace.messages.capture=none, false", "soaptrace.messages.capture=all;management.server.port=-1, false",
			"soaptrace.messages.capture=all;management.endpoints.web.exposure.include=health, false",
			"soaptrace.messages.capture=all;management.server.port=0;management.server.address=127.0.0.1, false",
			"soaptrace.messages.capture=all;spring.autoconfigure.exclude=SECURED, false" })
	void messagesThatAnyoneCanReadAreWarnedOf(String settings, boolean warned, CapturedOutput output) {
		App.server(List.of(OnLoopback.class),
				(settings.replace("SECURED", excludingAllBut("\\w+")) + ";server.address=0.0.0.0").split(";"))
			.close();
		assertThat(output.getOut().contains(OPEN)).isEqualTo(warned);
	}

	private static String excludingAllBut(String securityClasses) {
		return Stream.of(App.EXCLUDED.split(","))
			.filter((name) -> !name.matches(".*\\.security\\..*\\." + securityClasses))
			.collect(Collectors.joining(","));
	}

	@Test
	void excludedSecurityStopsTheStartWithTheLineThatCuresIt(CapturedOutput output) {
		String excluded = "spring.autoconfigure.exclude=" + excludingAllBut("ManagementWebSecurityAutoConfiguration");
		assertThatRuntimeException().isThrownBy(() -> App.server(List.of(), excluded));
		String cure = output.getOut()
			.lines()
			.filter((line) -> line.startsWith("    spring.autoconfigure.exclude: "))
			.findFirst()
			.orElseThrow();
		try (App app = App.server(List.of(), excluded + "," + cure.split(": ")[1])) {
			assertThat(app.get("/actuator/health").status()).isEqualTo(200);
		}
	}

	static class Bank {

		@Bean
		WebServiceTemplate bank() {
			return new WebServiceTemplate();
		}

	}

	static class OnLoopback implements WebServerFactoryCustomizer<ConfigurableWebServerFactory> {

		@Override
		public void customize(ConfigurableWebServerFactory factory) {
			factory.setAddress(InetAddress.getLoopbackAddress());
		}

	}

}
