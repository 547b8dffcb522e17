package dev.soaptrace.internal.settings;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.logging.LogFile;
import org.springframework.core.env.Environment;
import org.springframework.core.io.UrlResource;
import org.springframework.util.ResourceUtils;
import org.springframework.util.StringUtils;

/**
 * The formats in which the application logs, as far as Boot's properties tell.
 */
public final class LogFormats {

	private static final String PLAIN = "";

	/** In ECS, {@code soap} is the parent of the keys with which we log an exchange. */
	private static final Map<String, Set<String>> OWN_KEYS = Map.of("ecs",
			Set.of("ecs", "error", "log", "message", "process", "service", "soap", "tags"), "logstash",
			Set.of("level", "level_value", "logger_name", "message", "stack_trace", "tags", "thread_name"), "gelf",
			Set.of("error_message", "error_stack_trace", "error_type", "id", "level_name", "log_logger", "process_pid",
					"process_thread_name", "service_version"));

	private static final List<String> CONFIGURATION_FILES = List.of("classpath:logback-spring.xml",
			"classpath:logback.xml", "classpath:log4j2-spring.xml", "classpath:log4j2.xml");

	private static final Pattern FORMAT_IN_FILE = Pattern.compile("(?i)format\\W{1,20}(ecs|gelf|logstash)\\b");

	private final Environment environment;

	private final List<String> formats = new ArrayList<>();

	public LogFormats(Environment environment) {
		this.environment = environment;
		if (environment.getProperty("logging.console.enabled", Boolean.class, true)) {
			this.formats.add(formatOf("console"));
		}
		if (LogFile.get(environment) != null) {
			this.formats.add(formatOf("file"));
		}
	}

	private String formatOf(String target) {
		return this.environment.getProperty("logging.structured.format." + target, PLAIN)
			.strip()
			.toLowerCase(Locale.ROOT);
	}

	public boolean anyStructured() {
		return !this.formats.isEmpty() && !Set.of(PLAIN).containsAll(this.formats);
	}

	public boolean anyPlain() {
		return this.formats.isEmpty() || this.formats.contains(PLAIN);
	}

	/**
	 * Whether a field may be a boolean. GELF allows only strings and numbers.
	 */
	public boolean allowBooleans() {
		return !this.formats.contains("gelf");
	}

	/**
	 * Whether a format writes a member of this name by itself. Boot refuses to write a
	 * name twice, so with such a key in the MDC every line would be lost.
	 */
	public boolean own(String key) {
		Set<String> all = new HashSet<>(this.formats);
		all.add(formatOf("file"));
		all.addAll(formatsInConfigurationFile());
		all.remove(PLAIN);
		if (all.isEmpty()
				|| StringUtils.hasText(this.environment.getProperty("logging.structured.json.context.prefix"))) {
			return "soap".equals(key) && all.contains("ecs");
		}
		Set<String> taken = new HashSet<>();
		all.forEach((format) -> taken.addAll(OWN_KEYS.getOrDefault(format, Set.of())));
		json("add").keySet().forEach((added) -> taken.add(added.split("\\.")[0]));
		taken.addAll(json("rename").values());
		// GELF puts an underscore before a key that has none.
		return taken.contains(key)
				|| (all.contains("gelf") && taken.contains(key.startsWith("_") ? key.substring(1) : "_" + key));
	}

	/** Logback's or Log4j's own file can name one of Boot's formats too. */
	private List<String> formatsInConfigurationFile() {
		String named = this.environment.getProperty("logging.config", "").strip();
		List<String> found = new ArrayList<>();
		for (String location : named.isEmpty() ? CONFIGURATION_FILES : List.of(named)) {
			try {
				String text = new UrlResource(ResourceUtils.getURL(location))
					.getContentAsString(StandardCharsets.ISO_8859_1);
				FORMAT_IN_FILE.matcher(text)
					.results()
					.forEach((format) -> found.add(format.group(1).toLowerCase(Locale.ROOT)));
			}
			catch (IOException ex) {
				// Most applications have none of these files.
			}
		}
		return found;
	}

	private Map<String, String> json(String property) {
		return Binder.get(this.environment)
			.bind("logging.structured.json." + property, Bindable.mapOf(String.class, String.class))
			.orElseGet(Map::of);
	}

}
