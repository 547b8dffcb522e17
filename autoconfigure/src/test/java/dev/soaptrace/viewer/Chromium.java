package dev.soaptrace.viewer;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.stream.Stream;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

import org.springframework.util.Assert;

/**
 * Gives tests a {@link Page} in one headless Chromium that they all share. Without a
 * browser on the PATH they are skipped, or fail if {@code browser.required} is set.
 */
final class Chromium implements ExecutionCondition, ParameterResolver {

	private static final Optional<File> BROWSER = onPath("chromium", "chromium-browser", "google-chrome");

	private static final Optional<File> DRIVER = onPath("chromedriver");

	private static final String MISSING = "chromium and chromedriver are not both on the PATH";

	private static final AtomicBoolean announced = new AtomicBoolean();

	static Optional<File> onPath(String... names) {
		String[] folders = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator);
		return Stream.of(names)
			.flatMap((name) -> Stream.of(name, name + ".exe"))
			.flatMap((name) -> Stream.of(folders).map((folder) -> new File(folder, name)))
			.filter((file) -> file.isFile() && file.canExecute())
			.findFirst();
	}

	static boolean isRequired() {
		return !"false".equals(System.getProperty("browser.required", "false"));
	}

	@Override
	public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
		if (BROWSER.isPresent() && DRIVER.isPresent()) {
			return ConditionEvaluationResult.enabled("A browser is installed");
		}
		Assert.state(!isRequired(), "browser.required is set, but " + MISSING);
		if (!announced.getAndSet(true)) {
			// Surefire sends System.err to a file, but passes on the process's own
			// stream.
			new PrintStream(new FileOutputStream(FileDescriptor.err), true)
				.println("[WARNING] The viewer's browser tests are SKIPPED: " + MISSING + ".");
		}
		return ConditionEvaluationResult.disabled(MISSING);
	}

	@Override
	public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
		return parameter.getParameter().getType() == Page.class;
	}

	@Override
	public Page resolveParameter(ParameterContext parameter, ExtensionContext context) {
		Session session = context.getRoot()
			.getStore(Namespace.create(Chromium.class))
			.computeIfAbsent(Session.class, (key) -> new Session(start()), Session.class);
		return context.getStore(Namespace.create(Chromium.class))
			.computeIfAbsent(Page.class, (key) -> new Page(session.driver()), Page.class);
	}

	/** Given both programs, Selenium does not run its manager, which would go online. */
	private static ChromeDriver start() {
		ChromeOptions options = new ChromeOptions().setBinary(BROWSER.orElseThrow())
			.addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
					"--disable-background-networking", "--disable-component-update", "--disable-sync",
					"--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
					"--window-size=1400,1000");
		if ("root".equals(System.getProperty("user.name"))) {
			options.addArguments("--no-sandbox");
		}
		LoggingPreferences logs = new LoggingPreferences();
		logs.enable(LogType.BROWSER, Level.SEVERE);
		options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
		return new ChromeDriver(new ChromeDriverService.Builder().usingDriverExecutable(DRIVER.orElseThrow()).build(),
				options);
	}

	private record Session(ChromeDriver driver) implements AutoCloseable {

		@Override
		public void close() {
			this.driver.quit();
		}

	}

}
