package dev.soaptrace.internal.actuator;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

import dev.soaptrace.internal.headers.Destinations;
import dev.soaptrace.internal.settings.JdbcProperties;
import dev.soaptrace.internal.settings.JdbcUrl;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.actuate.endpoint.SanitizableData;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.util.function.SingletonSupplier;

/**
 * Hides the fixed headers of destinations, and the password of the history's database, in
 * the {@code env} and {@code configprops} endpoints, where those are set to show values.
 */
public final class SecretSanitizer implements SanitizingFunction {

	/**
	 * Matches a name in any spelling, once all but its letters and digits is taken out.
	 */
	private static final Pattern SECRET = Pattern
		.compile("soaptrace(destinations.*(transport|soap)header|historyjdbcpassword).*");

	private static final String URL = "soaptracehistoryjdbcurl";

	private static final Pattern NOT_PLAIN = Pattern.compile("[^a-z0-9]+");

	private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^:}$]+)");

	/** A shorter value may stand in another by chance. */
	private static final int DISTINCTIVE = 8;

	private final boolean urlIsSecret;

	private final List<String> values;

	/** Found at the first request, which most applications never get. */
	private final SingletonSupplier<Set<String>> feeders;

	public SecretSanitizer(Destinations destinations, JdbcProperties jdbc, ConfigurableEnvironment environment) {
		this.urlIsSecret = jdbc.url() != null && JdbcUrl.holdsPassword(jdbc.url());
		List<String> secrets = new ArrayList<>(destinations.fixedValues());
		// A password such as "postgres" stands in other values too, but not as an
		// argument.
		secrets.add("=" + Objects.toString(jdbc.password(), ""));
		secrets.add(this.urlIsSecret ? jdbc.url() : "");
		this.values = secrets.stream().filter((value) -> value.length() >= DISTINCTIVE).toList();
		this.feeders = SingletonSupplier.of(() -> feedersIn(environment));
	}

	private Set<String> feedersIn(ConfigurableEnvironment environment) {
		Set<String> found = new HashSet<>();
		for (PropertySource<?> source : environment.getPropertySources()) {
			if (source instanceof EnumerablePropertySource<?> enumerable) {
				for (String name : enumerable.getPropertyNames()) {
					if (SECRET.matcher(plain(name)).matches() || (this.urlIsSecret && URL.equals(plain(name)))) {
						addFeeders(source.getProperty(name), environment, found);
					}
				}
			}
		}
		return found;
	}

	/** The value of {@code X-Api-Key: ${BANK_KEY}} is shown under both names. */
	private static void addFeeders(@Nullable Object value, ConfigurableEnvironment environment, Set<String> found) {
		PLACEHOLDER.matcher(String.valueOf(value)).results().map((match) -> match.group(1)).forEach((name) -> {
			if (found.add(plain(name))) {
				environment.getPropertySources()
					.forEach((source) -> addFeeders(source.getProperty(name), environment, found));
			}
		});
	}

	@Override
	public SanitizableData apply(SanitizableData data) {
		String name = plain(data.getKey());
		String value = String.valueOf(data.getValue());
		// The command line and SPRING_APPLICATION_JSON hold whole properties as their
		// value.
		boolean secret = SECRET.matcher(name).matches() || this.feeders.obtain().contains(name)
				|| SECRET.matcher(plain(value)).find() || this.values.stream().anyMatch(value::contains)
				|| ((name + plain(value)).contains(URL) && JdbcUrl.holdsPassword(value));
		return secret ? data.withSanitizedValue() : data;
	}

	private static String plain(String name) {
		return NOT_PLAIN.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
	}

}
