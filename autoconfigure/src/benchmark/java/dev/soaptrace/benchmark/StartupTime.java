package dev.soaptrace.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

import javax.tools.ToolProvider;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.util.FileSystemUtils;
import org.springframework.ws.client.core.WebServiceTemplate;

/**
 * The start of a web application in a new JVM, with soaptrace off and on in turns. Both
 * have the same class path, so the difference is that of our own beans.
 */
public final class StartupTime {

	private static final int PAIRS = 21;

	private static final int MORE_BEANS = 5000;

	/** Each is a class of its own, with a helper, a collection and some methods. */
	private static final String BEAN = """
			public class Service%d {
				private final Runnable helper = new Helper();
				private final java.util.List<Rule> rules = new java.util.ArrayList<>(java.util.List.of(new Helper()));
				private String name = "service";
				public String getName() { return name; }
				public void setName(String name) { this.name = name; }
				public int count() { return rules.size(); }
			}""";

	private StartupTime() {
	}

	public static void main(String[] args) {
		long start = System.nanoTime();
		try (ConfigurableApplicationContext application = Applications.builder(ServerCalls.Confirming.class, Client.class).web(WebApplicationType.SERVLET)
			.properties("management.endpoints.web.exposure.include=health,soaptraces,soapoperations,soapviewer")
			.initializers((GenericApplicationContext context) -> IntStream.range(0, context.getEnvironment().getProperty("beans", Integer.class, 0))
				.forEach((i) -> context.registerBean(ClassUtils.resolveClassName("com.example.Service" + i, null))))
			.run(args)) {
			Assert.state(application.containsBean("soapViewerEndpoint") == args[0].endsWith("true"), "The switch must have had its effect");
			System.out.println((System.nanoTime() - start) / 1e6);
		}
	}

	static void run() throws IOException {
		Path folder = Files.createTempDirectory("beans");
		try {
			compileBeans(folder);
			System.out.printf("%n| More beans | Start with soaptrace off | Our beans add | The middle half of the pairs |%n|--:|--:|--:|--:|%n");
			compare(0, folder);
			compare(MORE_BEANS, folder);
		}
		finally {
			FileSystemUtils.deleteRecursively(folder);
		}
	}

	private static void compileBeans(Path folder) throws IOException {
		List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", folder.toString(), "-d", folder.toString()));
		arguments.add(source(folder, "Helper", "interface Rule {} class Helper implements Rule, Runnable { Object state = this; public void run() {} }"));
		for (int i = 0; i < MORE_BEANS; i++) {
			arguments.add(source(folder, "Service" + i, BEAN.formatted(i)));
		}
		Assert.state(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)) == 0, "The beans must compile");
	}

	private static String source(Path folder, String name, String code) throws IOException {
		return Files.writeString(folder.resolve(name + ".java"), "package com.example; " + code).toString();
	}

	private static void compare(int beans, Path folder) throws IOException {
		double[] off = new double[PAIRS];
		double[] on = new double[PAIRS];
		for (int i = 0; i < 2 * PAIRS; i++) {
			// Off, on, on, off: a machine that speeds up or slows down favours neither.
			boolean enabled = (i + 1) % 4 > 1;
			(enabled ? on : off)[i / 2] = millis(enabled, beans, folder);
		}
		double[] added = IntStream.range(0, PAIRS).mapToDouble((i) -> 100 * (on[i] / off[i] - 1)).sorted().toArray();
		System.out.printf(Locale.ROOT, "| %d | %.0f ms | %.1f%% | %.1f%% to %.1f%% |%n", beans,
				HttpThroughput.median(DoubleStream.of(off)), added[PAIRS / 2], added[PAIRS / 4], added[PAIRS - 1 - PAIRS / 4]);
	}

	private static double millis(boolean enabled, int beans, Path folder) throws IOException {
		Process process = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp",
				folder + File.pathSeparator + System.getProperty("java.class.path"), StartupTime.class.getName(),
				"--soaptrace.enabled=" + enabled, "--beans=" + beans).redirectErrorStream(true).start();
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
