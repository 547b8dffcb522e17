package dev.soaptrace.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.util.Assert;
import org.springframework.ws.client.core.WebServiceTemplate;

/**
 * The start of a small web application in a new JVM, with soaptrace off and on in turns.
 * Both have the same class path, so the difference is that of our own beans.
 */
public final class StartupTime {

	private static final int PAIRS = 11;

	private StartupTime() {
	}

	public static void main(String[] args) {
		long start = System.nanoTime();
		try (ConfigurableApplicationContext application = Applications.builder(ServerCalls.Echo.class, Client.class).web(WebApplicationType.SERVLET)
			.properties("management.endpoints.web.exposure.include=health,soaptraces,soapoperations,soapviewer")
			.run(args)) {
			Assert.state(application.containsBean("soapViewerEndpoint") == args[0].endsWith("true"), "The switch must have had its effect");
			System.out.println((System.nanoTime() - start) / 1e6);
		}
	}

	static void run() throws IOException {
		double[] off = new double[PAIRS];
		double[] on = new double[PAIRS];
		for (int i = 0; i < PAIRS; i++) {
			off[i] = millis(false);
			on[i] = millis(true);
		}
		double[] added = IntStream.range(0, PAIRS).mapToDouble((i) -> on[i] - off[i]).sorted().toArray();
		System.out.printf(Locale.ROOT, "%n| Start with soaptrace off | %.0f ms |%n| Added by our beans | %.0f ms, with the middle half from %.0f to %.0f |%n",
				HttpThroughput.median(DoubleStream.of(off)), added[PAIRS / 2], added[PAIRS / 4], added[PAIRS - 1 - PAIRS / 4]);
	}

	private static double millis(boolean enabled) throws IOException {
		Process process = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp",
				System.getProperty("java.class.path"), StartupTime.class.getName(), "--soaptrace.enabled=" + enabled).redirectErrorStream(true).start();
		List<String> lines = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();
		return Double.parseDouble(lines.get(lines.size() - 1));
	}

	static class Client {

		@Bean
		WebServiceTemplate template(WebServiceTemplateBuilder builder) {
			return builder.build();
		}

	}

}
