package dev.soaptrace.internal.settings;

import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

import org.springframework.lang.Contract;

/**
 * A property that stops the start. Unlike Boot's own exception for this, it never shows
 * the value, which may be a key.
 */
public final class BadPropertyException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	private final String property;

	public BadPropertyException(String property, @Nullable String reason) {
		super("Invalid property '" + property + "': " + reason);
		this.property = property;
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
