package com.example.shop;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import static com.example.shop.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

/**
 * A server that runs from its jar in a JVM of its own.
 */
final class JavaProcess implements AutoCloseable {

	static final Path CURRENT_JDK = Path.of(System.getProperty("java.home"));

	private final Path log;

	private final Process process;

	JavaProcess(String name, Path jdk, String... arguments) throws IOException {
		List<String> command = new ArrayList<>(
				List.of(jdk.resolve("bin/java").toString(), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
		command.addAll(List.of(arguments));
		this.log = Path.of("target", name + ".log");
		this.process = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(this.log.toFile()).start();
		Runtime.getRuntime().addShutdownHook(new Thread(this.process::destroyForcibly));
	}

	/** Waits for a line of output whose first group is the port. */
	int port(String line) {
		Pattern pattern = Pattern.compile(line);
		eventually().atMost(Duration.ofMinutes(2))
			.until(() -> !this.process.isAlive() || pattern.matcher(output()).find());
		Matcher matcher = pattern.matcher(output());
		assertThat(matcher.find()).as(this::output).isTrue();
		return Integer.parseInt(matcher.group(1));
	}

	String output() {
		try {
			return Files.readString(this.log, StandardCharsets.ISO_8859_1);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	@Override
	public void close() {
		this.process.destroyForcibly().onExit().join();
	}

}
