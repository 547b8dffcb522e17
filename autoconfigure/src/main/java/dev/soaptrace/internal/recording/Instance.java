package dev.soaptrace.internal.recording;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/**
 * The names of this application and of this instance of it.
 */
public final class Instance implements ApplicationListener<ContextRefreshedEvent> {

	private final Environment environment;

	private final @Nullable String application;

	private final String host;

	private volatile @Nullable String name;

	public Instance(@Nullable String configured, Environment environment) {
		this.environment = environment;
		String application = environment.getProperty("spring.application.name");
		this.application = StringUtils.hasText(application) ? application.strip() : null;
		this.name = StringUtils.hasText(configured) ? configured.strip() : null;
		this.host = (this.name != null) ? "" : hostName();
	}

	/** The JDK asks the name service, which can take seconds, so it comes last. */
	private static String hostName() {
		try {
			Path linux = Path.of("/proc/sys/kernel/hostname");
			String known = Files.isReadable(linux) ? Files.readAllLines(linux).get(0) : System.getenv("COMPUTERNAME");
			return StringUtils.hasText(known) ? known.strip() : InetAddress.getLocalHost().getHostName();
		}
		catch (IOException | RuntimeException ex) {
			return "localhost";
		}
	}

	public @Nullable String application() {
		return this.application;
	}

	public String name() {
		String known = this.name;
		return (known != null) ? known
				: this.host + ":" + port().orElseGet(() -> String.valueOf(ProcessHandle.current().pid()));
	}

	/** Fixes the name, now that any web server has its port. */
	@Override
	public void onApplicationEvent(ContextRefreshedEvent event) {
		if (event.getApplicationContext().getEnvironment() == this.environment) {
			this.name = name();
		}
	}

	private Optional<String> port() {
		return Optional.ofNullable(this.environment.getProperty("local.server.port"));
	}

}
