package dev.soaptrace.internal.settings;

import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.origin.Origin;
import org.springframework.core.env.Environment;
import org.springframework.lang.Contract;

/**
 * A property that stops the start. Unlike Boot's own exception for this, it does not add
 * the value, which may be a key.
 */
public final class BadPropertyException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	private final String property;

	private final @Nullable String reason;

	public BadPropertyException(String property, @Nullable String reason) {
		this(property, reason, null);
	}

	BadPropertyException(String property, @Nullable String reason, @Nullable Origin origin) {
		super("Invalid property '" + property + "'" + ((origin != null) ? " from " + origin : "") + ": " + reason);
		this.property = property;
		this.reason = reason;
	}

	/**
	 * The same failure, with the file or variable that the property came from.
	 */
	public BadPropertyException withSourceIn(Environment environment) {
		Origin origin = Origins.of(this.property, environment);
		return new BadPropertyException(this.property, this.reason, (origin != null) ? origin : Origins
			.below(ConfigurationPropertyName.adapt(this.property, '.'), ConfigurationPropertySources.get(environment)));
	}

	@Contract("false, _, _ -> fail")
	public static void check(boolean valid, String property, String reason) {
		if (!valid) {
			throw new BadPropertyException(property, reason);
		}
	}

	/**
	 * Runs a parser, and blames the property for an argument that it refuses.
	 */
	public static <T> T parse(String property, Supplier<T> parser) {
		try {
			return parser.get();
		}
		catch (IllegalArgumentException ex) {
			throw new BadPropertyException(property, ex.getMessage());
		}
	}

	String getProperty() {
		return this.property;
	}

}
