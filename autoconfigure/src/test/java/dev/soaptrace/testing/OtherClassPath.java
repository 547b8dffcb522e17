package dev.soaptrace.testing;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

import dev.soaptrace.exchange.SoapExchange;

import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.ThrowingFunction;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Runs test code on another class path, in a class loader of its own.
 */
public final class OtherClassPath implements AutoCloseable {

	/** The system property that names the jar of the last release. */
	public static final String RELEASED_JAR = "released.jar";

	private static final List<String> OWN = List.of(System.getProperty("java.class.path").split(File.pathSeparator));

	private final URLClassLoader loader;

	public OtherClassPath(List<String> entries) {
		assertThat(entries).isNotEqualTo(OWN);
		this.loader = new URLClassLoader(entries.stream()
			.map(ThrowingFunction.of((String entry) -> Path.of(entry).toUri().toURL()))
			.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
	}

	/**
	 * The class path of the tests, with the last release in place of today's classes.
	 */
	public static List<String> lastRelease() {
		Path today = Path.of(SoapExchange.class.getProtectionDomain().getCodeSource().getLocation().getPath());
		return OWN.stream()
			.map((entry) -> Path.of(entry).equals(today) ? System.getProperty(RELEASED_JAR) : entry)
			.toList();
	}

	/**
	 * The class path of the tests, without the jars whose names match.
	 */
	public static List<String> without(String jars) {
		return OWN.stream().filter((entry) -> !Path.of(entry).getFileName().toString().matches(jars)).toList();
	}

	/**
	 * Makes an object of a test's class, which must be used through types of the JDK.
	 */
	@SuppressWarnings("unchecked")
	public <T> T make(Class<? extends T> type) throws ClassNotFoundException {
		Class<?> other = this.loader.loadClass(type.getName());
		return (T) run(() -> BeanUtils.instantiateClass(other));
	}

	/**
	 * Runs such an object where its libraries find their own services.
	 */
	public <T> T run(Supplier<T> work) {
		ClassLoader before = ClassUtils.overrideThreadContextClassLoader(this.loader);
		try {
			return work.get();
		}
		finally {
			Thread.currentThread().setContextClassLoader(before);
		}
	}

	@Override
	public void close() throws IOException {
		this.loader.close();
	}

}
