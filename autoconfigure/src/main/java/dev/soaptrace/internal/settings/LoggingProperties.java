package dev.soaptrace.internal.settings;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code soaptrace.logging.*} properties.
 *
 * @param level Exchanges to write to the logger 'dev.soaptrace.exchanges': successes at
 * INFO, failures at WARN.
 * @param format Whether captured messages stay on the line of their event, or follow it
 * indented.
 */
public record LoggingProperties(@DefaultValue("off") Level level, @DefaultValue("line") Format format) {

	/**
	 * The exchanges that are logged.
	 */
	public enum Level {

		/** No exchange. */
		OFF,

		/** Faults and errors. */
		FAILURES,

		/** Every exchange. */
		ALL

	}

	/**
	 * How messages are written.
	 */
	public enum Format {

		/** On the line of their event. */
		LINE,

		/** Indented, on lines of their own. */
		PRETTY

	}

}
