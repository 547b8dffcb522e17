package dev.soaptrace.testing;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.soaptrace.exchange.SoapExchange;

import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.ThrowingFunction;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Runs test code against the jar of the last release, in a class loader of its own.
 */
public final class LastRelease implements AutoCloseable {

	/** The system property that names the jar. */
	public static final String JAR = "released.jar";

	private final URLClassLoader loader = new URLClassLoader(classPath().stream()
		.map(ThrowingFunction.of((String entry) -> Path.of(entry).toUri().toURL()))
		.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());

	/**
	 * The class path of the tests, with the release in place of today's classes.
	 */
	public static List<String> classPath() {
		Path today = Path.of(SoapExchange.class.getProtectionDomain().getCodeSource().getLocation().getPath());
		return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
			.map((entry) -> Path.of(entry).equals(today) ? System.getProperty(JAR) : entry)
			.toList();
	}

	/**
	 * Makes an object of a test's class, which must be used through types of the JDK.
	 */
	@SuppressWarnings("unchecked")
	public <T> T make(Class<? extends T> type) throws ClassNotFoundException {
		assertThat(this.loader.loadClass(SoapExchange.class.getName())
			.getProtectionDomain()
			.getCodeSource()
			.getLocation()
			.getPath()).endsWith(".jar");
		Class<?> released = this.loader.loadClass(type.getName());
		return (T) run(() -> BeanUtils.instantiateClass(released));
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
