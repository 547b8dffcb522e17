package com.example.shop;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.junit.jupiter.api.Assumptions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

/**
 * Finds a JDK that is newer than the one that the build needs.
 */
final class Jdks {

	private static final Pattern VERSION = Pattern.compile("^JAVA_VERSION=\"(\\d+)", Pattern.MULTILINE);

	private Jdks() {
	}

	/** Skips the test where there is none, unless {@code consumers.required} is set. */
	static Path withVirtualThreads() {
		String given = System.getProperty("consumers.jdk", "");
		if (!given.isBlank()) {
			assertThat(hasVirtualThreads(Path.of(given))).as("consumers.jdk=%s is the home of a JDK 21 or later", given)
				.isTrue();
			return Path.of(given);
		}
		return candidates().filter(Jdks::hasVirtualThreads).findFirst().orElseGet(() -> {
			String message = "Virtual threads are not tested: no JDK 21 or later was found. Pass its home as -Dconsumers.jdk.";
			assertThat(Boolean.getBoolean("consumers.required")).withFailMessage(message).isFalse();
			System.err.println(message);
			return Assumptions.abort(message);
		});
	}

	/**
	 * The running JDK, those in variables such as JAVA_HOME_21_X64, then its neighbours.
	 */
	private static Stream<Path> candidates() {
		Stream<Path> named = System.getenv()
			.keySet()
			.stream()
			.filter((name) -> name.startsWith("JAVA_HOME"))
			.sorted()
			.map(System::getenv)
			.map(Path::of);
		Stream<Path> neighbours = Stream.ofNullable(JavaProcess.CURRENT_JDK.toFile().getParentFile().listFiles())
			.flatMap(Arrays::stream)
			.map(File::toPath)
			.sorted();
		return Stream.concat(Stream.of(JavaProcess.CURRENT_JDK), Stream.concat(named, neighbours));
	}

	private static boolean hasVirtualThreads(Path home) {
		File release = home.resolve("release").toFile();
		return release.isFile() && VERSION.matcher(contentOf(release))
			.results()
			.anyMatch((version) -> Integer.parseInt(version.group(1)) >= 21);
	}

}
